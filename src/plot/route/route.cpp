// Plans one pen. It is a rural postman problem: draw every line, and travel as little as possible between them.
// 1. graph.cpp merges the lines into a graph. A stroke must end at each vertex of odd degree.
// 2. matching.cpp pairs those vertices by pen-up moves, or retrace.cpp by paths that are drawn twice.
// 3. trails.cpp finds an Euler circuit of each connected part of the lines and moves.
// 4. order.cpp joins the circuits into one tour, and shortens it.
//
// The number of strokes is the least possible for the graph. The least travel is NP-hard, so it is only approached.
#include "plot/route/route.hpp"

#include <vector>

#include "base/length.hpp"
#include "plot/route/graph.hpp"
#include "plot/route/matching.hpp"
#include "plot/route/order.hpp"
#include "plot/route/retrace.hpp"
#include "plot/route/trails.hpp"

namespace frond::plot {

Lines distinct_strokes(const Lines& lines, const Options& options) {
  const Graph graph = build_graph(lines, options);
  const std::vector<Index> odd = odd_vertices(graph);
  // Every perfect matching gives the same number of strokes.
  std::vector<Index> mate(odd.size());
  for (Index i = 0; i < mate.size(); ++i) mate[i] = i ^ 1;
  return walk_trails(graph, odd, mate, options).strokes;
}

Lines bridged(const Lines& strokes, double gap) {
  Lines out;
  for (Index i = 0; i < strokes.size(); ++i) {
    if (i > 0 && distance(strokes[i - 1].back(), strokes[i].front()) < gap) {
      for (const Point p : strokes[i]) out.line_to(p);
    } else {
      out.add(strokes[i]);
    }
  }
  return out;
}

Lines route(const Lines& lines, const Device& device, Point home, const Options& options) {
  Graph graph = build_graph(lines, options);
  const std::vector<Index> odd = odd_vertices(graph);
  std::vector<Point> odd_points;
  odd_points.reserve(odd.size());
  for (const Index v : odd) odd_points.push_back(graph.vertices[v]);
  const auto strokes_for = [&](const std::vector<Index>& mate, const GapCost& gap) {
    return order_strokes(walk_trails(graph, odd, mate, options), gap, home, options);
  };

  const GapCost by_distance;
  Lines plain = strokes_for(match_points(odd_points, by_distance, {}, options), by_distance);
  if (!options.retrace && options.join <= 0) return plain;

  const GapCost by_time(device, options.join / px_per_mm);
  Lines timed = strokes_for(options.retrace ? match_or_retrace(graph, odd, odd_points, device, by_time, options)
                                            : match_points(odd_points, by_time, {}, options),
                            by_time);
  // The matching prices each move alone, and does not see the corners at its two ends.
  if (cost_of(timed, device, home).seconds < cost_of(plain, device, home).seconds) return timed;
  return plain;
}

}  // namespace frond::plot
