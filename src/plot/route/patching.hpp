// Making one round of many.
#pragma once

#include <span>
#include <vector>

#include "frond/options.hpp"
#include "plot/device/motion.hpp"

namespace frond::plot {

/// Strokes and the `link`s between their `ends`, as in Trails, form closed rounds. Crosses over two links at a time,
/// the cheapest first, until there is only one round. Gives how many there were.
std::size_t patch_rounds(std::span<const Point> ends, std::vector<Index>& link, const GapCost& gap,
                         const Options& options);

}  // namespace frond::plot
