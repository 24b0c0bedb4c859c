// Walking a graph in the fewest strokes.
#pragma once

#include <span>
#include <vector>

#include "plot/route/graph.hpp"

namespace frond::plot {

/// Strokes, and the pen-up moves that close them into subtours. Stroke s has the ends 2s, its first point, and
/// 2s + 1. So `end ^ 1` is the other end of the same stroke.
struct Trails {
  Lines strokes;
  std::vector<Index> link;  ///< For each end, the end that the pen moves to. A loop or a dot links its own two ends.
};

/// The vertices with an odd number of edges, where a stroke has to end.
std::vector<Index> odd_vertices(const Graph& graph);

/// An Euler circuit of each connected part of the graph with a pen-up move from each `odd[i]` to `odd[mate[i]]`. It
/// goes as straight on as it can. Those with the mate `none` must be even by now.
Trails walk_trails(const Graph& graph, std::span<const Index> odd, std::span<const Index> mate, const Options& options);

}  // namespace frond::plot
