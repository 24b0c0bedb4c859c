// Minimum-weight perfect matching of points: pairing them so that the pairs cost little in all.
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

/// The mate of each of an even number of points. A pair costs `gap`, unless `cheaper_pairs` gives it a lower cost.
std::vector<Index> match_points(std::span<const Point> points, const GapCost& gap, std::vector<Pairing> cheaper_pairs,
                                const Options& options);

/// Whether each index has another for its mate, and is the mate of that one. For assertions.
bool is_perfect_matching(std::span<const Index> mate);

}  // namespace frond::plot
