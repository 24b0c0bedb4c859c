// Filling an area with parallel lines.
#pragma once

#include "plot/marks/area.hpp"
#include "plot/point_budget.hpp"

namespace frond::plot {

struct Hatching {
  double spacing;
  double pen_width;
  bool follows_shape = true;  ///< Otherwise open lines slant at 45° across the whole page.
};

/// Adds lines across the part of `area` that is under none of `covers`. They keep half a pen's width from its edge,
/// so their ink stays inside. They run the long way of the area. Those that leave no paper between them are joined
/// into zigzags, of which the first is tied to the outline.
void add_hatch(const Area& area, std::span<const Area* const> covers, Hatching hatching, PointBudget& budget,
               Lines& out);

}  // namespace frond::plot
