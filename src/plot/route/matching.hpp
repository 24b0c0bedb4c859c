// Pairing points so that the pairs cost little in all.
#pragma once

#include <span>
#include <vector>

#include "frond/options.hpp"
#include "plot/device/motion.hpp"
#include "plot/lines.hpp"

namespace frond::plot {

/// Two points, with a < b, and what it costs to pair them.
struct Pairing {
  float cost;
  Index a;
  Index b;
};

/// The mate of each of an even number of points. A pair costs `gap`, or less where `bargains` says so.
/// It starts greedily and then swaps mates around alternating cycles, in about linear time.
std::vector<Index> match_points(std::span<const Point> points, const GapCost& gap, std::vector<Pairing> bargains,
                                const Options& options);

}  // namespace frond::plot
