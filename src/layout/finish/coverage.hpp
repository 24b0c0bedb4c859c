// Which parts of the page are near ink. With `--detail`, what lies wholly there is left out, so a drawing that
// overlaps itself without end still has a size bounded by the page.
//
// It is an occupancy grid of one bit a cell. A line marks small discs along its length, and a test samples a line or
// scans a box. Both err toward "not covered". The grid takes at most 20 MB.
#pragma once

#include <cstdint>
#include <vector>

#include "layout/fit.hpp"

namespace frond::layout {

class Coverage {
 public:
  /// What is covered is within `radius` px of a marked line. A grid that would be too large to hold covers nothing.
  Coverage(const Page& page, double radius);

  /// Only short lines mark cells, or can be covered.
  void mark(Point from, Point to);
  bool covers(Point from, Point to) const;
  bool covers(const Box& box) const;

 private:
  /// Calls `visit(column, row)` along the line, at most `spacing` cells apart, while it gives true. False when it
  /// does not, or when the line is long or off the grid.
  template <typename Visit>
  bool sample(Point from, Point to, double spacing, Visit visit) const;

  Point in_cells(Point p) const { return {p.x * per_px_ + border, p.y * per_px_ + border}; }

  static constexpr int border = 4;  ///< Cells around the page, so that marks near its edge need no test.

  double per_px_;
  Box grid_;  ///< In cells.
  std::size_t row_words_ = 0;
  std::vector<std::uint64_t> bits_;
};

/// Lines up to this wide may be dropped where there is ink, since any ink is at least about as wide and has their
/// colour. 0 when none may be, or when the drawing is too sparse for it to pay.
double droppable_width(const Figure& figure, const Fit& fit);

/// Copies `paths` to `out` without the covered lines at the ends of each path, and marks the others.
void drop_covered(const Paths& paths, Coverage& coverage, double droppable, Paths& out);

}  // namespace frond::layout
