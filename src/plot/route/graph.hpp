// A pen's ink as a graph in which no line is there twice.
#pragma once

#include <vector>

#include "frond/options.hpp"
#include "plot/lines.hpp"
#include "plot/route/groups.hpp"

namespace frond::plot {

/// Points and lines this near are the same, in mm. It is far above rounding errors and far below any pen's width.
inline constexpr double merge_tolerance = 0.0002;

struct Edge {
  Index a;
  Index b;
  Index line;  ///< Edges cut from one straight line share this number.
};

/// Edge e has two half-edges, or halves: 2e leaves `a`, and 2e + 1 leaves `b`. So `half ^ 1` is the opposite one.
struct Graph {
  std::vector<Point> vertices;
  std::vector<Edge> edges;
  std::vector<Point> dots;  ///< Marks of no length that lie on no edge.

  Index from(Index half) const { return half % 2 == 0 ? edges[half / 2].a : edges[half / 2].b; }
  Index to(Index half) const { return from(half ^ 1); }

  /// The halves that leave each vertex.
  Groups<Index> halves() const {
    return {vertices.size(), [this](auto put) {
              for (Index half = 0; half < 2 * edges.size(); ++half) put(from(half), half);
            }};
  }
};

/// Merges whatever overlaps, and cuts each line where another ends on it. Lines that only cross are not cut.
Graph build_graph(const Lines& lines, const Options& options);

}  // namespace frond::plot
