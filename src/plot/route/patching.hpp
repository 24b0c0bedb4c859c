// Making one tour of many subtours.
#pragma once

#include <span>
#include <vector>

#include "frond/options.hpp"
#include "plot/device/motion.hpp"

namespace frond::plot {

/// Strokes and the `link`s between their `ends`, as in Trails, form closed subtours. Changes the links so that there
/// is only one. Gives how many there were.
std::size_t patch_subtours(std::span<const Point> ends, std::vector<Index>& link, const GapCost& gap,
                           const Options& options);

}  // namespace frond::plot
