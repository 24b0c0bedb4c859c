// One bit for each small square of the plot. Exact geometry slows down where shapes pile up, and this does not.
//
// Areas are filled by scanlines, and a cell belongs to one if its centre does. The cost is that of the area's sides and
// rows, whatever has been set before.
// Limit: past 32 MB it has no cells, and then nothing is ever set. With a 0.3 mm pen that is beyond A0.
#pragma once

#include <cstdint>
#include <vector>

#include "plot/marks/area.hpp"

namespace frond::plot {

class Bitmap {
 public:
  /// Over `box`, in cells with sides of `cell`. What lies outside is never set.
  Bitmap(const Box& box, double cell);

  bool has_cells() const { return !words_.empty(); }

  bool is_set(Point p) const;
  /// False also for an area so thin that it has no cell.
  bool is_set(const Area& area) const;
  /// The share of the box's cells that are set.
  double share_set(const Box& box) const;

  void set(const Area& area);
  void set_disc(Point centre, double radius);

 private:
  /// The cells of a row whose centres are between `from` and `to`. All three are in cells.
  struct Span {
    double row;
    double from;
    double to;
  };

  struct Count {
    double cells = 0;
    double set = 0;
  };

  Point in_cells(Point p) const { return {(p.x - origin_.x) / cell_, (p.y - origin_.y) / cell_}; }
  std::vector<Span> spans_of(const Area& area) const;
  void count(const Span& span, Count& sum) const;
  void set(const Span& span);

  /// Calls `visit` with the index of each word that holds cells of the span, and with a mask of those.
  template <typename Visit>
  void for_each_word(const Span& span, Visit visit) const;

  Point origin_;
  double cell_;
  double columns_ = 0;
  double rows_ = 0;
  std::size_t row_words_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace frond::plot
