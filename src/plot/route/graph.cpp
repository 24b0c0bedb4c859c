#include "plot/route/graph.hpp"

#include <numbers>
#include <tuple>

#include "base/fail.hpp"
#include "plot/box_tree.hpp"
#include "plot/route/weld.hpp"

namespace frond::plot {
namespace {

/// A segment between two vertices, with whatever it is being sorted by.
struct Keyed {
  double key;
  Index a;
  Index b;

  bool operator<(const Keyed& other) const { return std::tie(key, a, b) < std::tie(other.key, other.a, other.b); }
};

/// Sorts by key, and calls `visit` with each run whose keys are within `width` of its first.
template <typename Visit>
void for_each_run(std::span<Keyed> segments, double width, Visit visit) {
  std::sort(segments.begin(), segments.end());
  for (std::size_t first = 0, last = 0; first < segments.size(); first = last) {
    while (last < segments.size() && segments[last].key - segments[first].key <= width) ++last;
    visit(segments.subspan(first, last - first));
  }
}

/// Joins the segments of one line that touch or overlap.
void merge_along(std::span<Keyed> segments, Vec way, std::span<const Point> vertices, std::vector<Edge>& merged) {
  const auto position = [&](Index v) { return dot(way, vertices[v] - Point{0, 0}); };
  for (Keyed& segment : segments) segment.key = position(segment.a);
  std::sort(segments.begin(), segments.end());
  double reached = -infinity;
  for (const Keyed& segment : segments) {
    if (segment.key > reached) merged.push_back({segment.a, segment.b, static_cast<Index>(merged.size())});
    if (position(segment.b) <= reached) continue;
    reached = position(segment.b);
    merged.back().b = segment.b;
  }
}

/// The longest straight lines, found by sorting: by direction, then across it, then along it. A near miss here does
/// no harm, as cutting at vertices finds it. This step keeps that one from being quadratic in a pile of overlaps.
std::vector<Edge> merge_collinear(std::vector<Keyed> segments, std::span<const Point> vertices) {
  // Directions are folded at an angle that no drawing favours.
  const Vec fold{std::cos(0.1234), std::sin(0.1234)};
  for (Keyed& segment : segments) {
    const Vec way = vertices[segment.b] - vertices[segment.a];
    if (cross(fold, way) < 0) std::swap(segment.a, segment.b);
    const double ahead = dot(fold, vertices[segment.b] - vertices[segment.a]);
    segment.key = ahead / (std::abs(ahead) + std::abs(cross(fold, way)));  // Falls as the angle grows.
  }
  std::vector<Edge> merged;
  for_each_run(segments, 1e-8, [&](std::span<Keyed> parallel) {
    const Vec first = vertices[parallel[0].b] - vertices[parallel[0].a];
    const Vec way = first * (1 / length(first));
    for (Keyed& segment : parallel) segment.key = cross(way, vertices[segment.a] - Point{0, 0});
    for_each_run(parallel, same_place / 4, [&](std::span<Keyed> line) { merge_along(line, way, vertices, merged); });
  });
  return merged;
}

/// Cuts each line at the vertices that lie on it, and keeps one of each piece.
std::vector<Edge> cut_at_vertices(std::vector<Edge> lines, std::span<const Point> vertices, const Options& options) {
  const auto by_ends = [](const Edge& x, const Edge& y) {
    return std::tie(x.a, x.b, x.line) < std::tie(y.a, y.b, y.line);
  };
  std::sort(lines.begin(), lines.end(), by_ends);  // One query then follows another through the same boxes.
  const BoxTree tree(vertices.size(), [&](Index v) {
    return Box{vertices[v].x, vertices[v].y, vertices[v].x, vertices[v].y};
  });
  std::vector<Edge> edges;
  std::vector<std::pair<double, Index>> stops;
  for (const Edge& line : lines) {
    check_cancelled(options);
    const Point start = vertices[line.a];
    const Vec way = vertices[line.b] - start;
    const double end = dot(way, way);
    const double slack = same_place * std::sqrt(end);
    stops.assign({{end, line.b}});
    tree.along(start, vertices[line.b], same_place, [&](Index v) {
      const Vec offset = vertices[v] - start;
      const double along = dot(way, offset);
      if (std::abs(cross(way, offset)) <= slack && along > 0 && along < end) stops.emplace_back(along, v);
    });
    std::sort(stops.begin(), stops.end());
    Index last = line.a;
    for (const auto& [along, v] : stops) {
      edges.push_back({std::min(last, v), std::max(last, v), line.line});
      last = v;
    }
  }
  std::sort(edges.begin(), edges.end(), by_ends);
  const auto same_ends = [](const Edge& x, const Edge& y) { return x.a == y.a && x.b == y.b; };
  edges.erase(std::unique(edges.begin(), edges.end(), same_ends), edges.end());
  return edges;
}

std::vector<Keyed> segments_of(const Lines& lines, const std::vector<Index>& vertex_of) {
  std::vector<Keyed> segments;
  segments.reserve(lines.points().size() - lines.size());
  for (Index i = 0, at = 0; i < lines.size(); ++i, ++at) {
    for (std::size_t left = lines[i].size() - 1; left > 0; --left, ++at) {
      if (vertex_of[at] != vertex_of[at + 1]) segments.push_back({0, vertex_of[at], vertex_of[at + 1]});
    }
  }
  return segments;
}

}  // namespace

Graph build_graph(const Lines& lines, const Options& options) {
  Welded welded = weld(lines.points(), same_place);
  check_cancelled(options);
  Graph graph{.vertices = std::move(welded.points)};
  std::vector<Edge> straight = merge_collinear(segments_of(lines, welded.index), graph.vertices);
  graph.edges = cut_at_vertices(std::move(straight), graph.vertices, options);

  std::vector<bool> used(graph.vertices.size());
  for (const Edge& edge : graph.edges) used[edge.a] = used[edge.b] = true;
  for (Index v = 0; v < used.size(); ++v) {
    if (!used[v]) graph.dots.push_back(graph.vertices[v]);
  }
  return graph;
}

}  // namespace frond::plot
