// Making one point of points that nearly coincide.
#pragma once

#include <span>
#include <vector>

#include "plot/lines.hpp"

namespace frond::plot {

struct Welded {
  std::vector<Point> points;  ///< Some of the given ones, with neighbours mostly close together in the list.
  std::vector<Index> index;   ///< Which of them stands for each given point.
};

/// A point within `tolerance` of one that is kept is not kept itself. No point moves by over five times that.
Welded weld(std::span<const Point> points, double tolerance);

}  // namespace frond::plot
