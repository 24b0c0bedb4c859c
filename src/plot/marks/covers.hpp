// Leaving out what later paint hides. Ink does not cover ink: a twig drawn under a petal would show through it.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "plot/box_tree.hpp"
#include "plot/marks/area.hpp"

namespace frond::plot {

/// An area that hides what was painted before it.
struct Cover {
  Area area;
  /// The pen of a solid wide stroke, or `none`. That pen's other solid passes and hatches are not cut around it:
  /// each cut would cost a lift, and could leave a sliver of paper.
  Index stroke_pen = none;
};

/// Shapes are taken from the top of the picture down, and the covers of each are laid once it is done.
class Covers {
 public:
  /// Pieces shorter than `shortest` that are left between covers are not worth a lift. After `work_limit` sides and
  /// boxes have been looked at, nothing more is hidden: a deep pile of fills would take quadratic time.
  Covers(std::vector<Cover> covers, double shortest, double work_limit);

  bool gave_up() const { return work_left_ < 0; }

  /// From now on this cover hides.
  void lay(Index cover);
  const Area& area(Index cover) const { return covers_[cover].area; }

  /// Adds the parts of `line` that stay in sight. A cover's own edge is in sight. `solid_pen` is
  /// that of a solid pass or hatch, or `none`.
  void add_visible(std::span<const Point> line, Index solid_pen, Lines& out);

  /// Those that may hide part of an area.
  std::vector<const Area*> over(const Area& area, Index solid_pen);

 private:
  bool hides(Index cover, Index solid_pen) const {
    return sides_[cover] && (solid_pen == none || covers_[cover].stroke_pen != solid_pen);
  }
  void find_hidden(Point a, Point b, Index solid_pen);
  void find_cuts(Point a, Point b, Index cover);
  bool is_inside(Point p, Index cover);

  std::vector<Cover> covers_;
  BoxTree tree_;
  std::vector<std::unique_ptr<BoxTree>> sides_;  ///< Of each cover that is laid.
  double shortest_;
  double work_left_;
  std::vector<std::pair<double, double>> hidden_;  ///< Parts of one segment, as shares of it, by their start.
  std::vector<double> cuts_;                       ///< Its ends and its crossings with one cover, as shares too.
};

}  // namespace frond::plot
