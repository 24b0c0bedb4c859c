// Building a wide stroke from passes of a narrow pen.
#pragma once

#include <span>
#include <vector>

#include "plot/lines.hpp"

namespace frond::plot {

/// One stroke that circles `line` from `widest_offset` away, inward in even steps of about `spacing`. No point of it
/// is further than `widest_offset` from the line, and the corners and ends are round.
std::vector<Point> passes_around(std::span<const Point> line, double widest_offset, double spacing, double pen_width);

/// At most about how many points `passes_around` gives for a line of `points`.
double pass_points(std::size_t points, double widest_offset, double spacing);

}  // namespace frond::plot
