// Getting from one odd vertex to another with the pen down, over lines that are drawn anyway.
#pragma once

#include <span>
#include <vector>

#include "plot/route/graph.hpp"
#include "plot/route/matching.hpp"

namespace frond::plot {

/// Pairs the `odd` vertices of the graph by time. Where going back over the lines between two is faster than `gap`,
/// those edges are doubled and the two get `none` for a mate. Mates are indices into `odd`.
std::vector<Index> match_or_retrace(Graph& graph, std::span<const Index> odd, std::span<const Point> odd_points,
                                    const Device& device, const GapCost& gap, const Options& options);

}  // namespace frond::plot
