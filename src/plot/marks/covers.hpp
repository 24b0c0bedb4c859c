// Leaving out what later fills hide. Ink does not cover ink: a twig drawn under a petal would show through it.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "plot/box_tree.hpp"
#include "plot/marks/area.hpp"

namespace frond::plot {

/// When a thing is painted, and with which pen. A fill hides what other pens painted before it. A stroke hides only
/// their fills: cutting the passes of one branch around the next would cost a lift for each.
struct PaintOrder {
  Index index;
  Index pen;
  bool filled = false;

  bool hides(PaintOrder other) const { return index > other.index && pen != other.pen && (filled || other.filled); }
};

/// An area that may hide what was painted before it.
struct Cover {
  Area area;
  PaintOrder painted;
};

class Covers {
 public:
  /// Pieces shorter than `shortest` that are left between covers are not worth a lift. After `work_limit` sides and
  /// boxes have been looked at, nothing more is hidden: a deep pile of fills would take quadratic time.
  Covers(std::vector<Cover> covers, double shortest, double work_limit);

  bool gave_up() const { return work_left_ < 0; }

  /// Adds the parts of `line` that stay in sight. A cover's own edge is in sight.
  void add_visible(std::span<const Point> line, PaintOrder painted, Lines& out);

  /// Those that may hide part of an area.
  std::vector<const Area*> over(const Area& area, PaintOrder painted);

 private:
  void find_hidden(Point a, Point b, PaintOrder painted);
  void find_cuts(Point a, Point b, Index cover);
  bool is_inside(Point p, Index cover);

  std::vector<Cover> covers_;
  BoxTree tree_;
  std::vector<BoxTree> sides_;  ///< Of each cover.
  double shortest_;
  double work_left_;
  std::vector<std::pair<double, double>> hidden_;  ///< Parts of one segment, as shares of it, by their start.
  std::vector<double> cuts_;                       ///< Its ends and its crossings with one cover, as shares too.
};

}  // namespace frond::plot
