// Builds the graph in three steps:
// 1. Weld points that nearly coincide into vertices.
// 2. Merge collinear segments that touch or overlap, by sorting and a union of intervals.
// 3. Split each line at the vertices that lie on it (T-junctions), which a tree of boxes finds.
//
// Cost: O(n log n) for n segments, plus the boxes that each line passes.
// Limit: crossings get no vertex. There can be n² of them, and they do not change where a stroke must end.
#include "plot/route/graph.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>
#include <utility>

#include "base/fail.hpp"
#include "plot/box_tree.hpp"
#include "plot/route/weld.hpp"

namespace frond::plot {
namespace {

/// A segment and its reverse must sort alike, so each is made to point to one side of a line at this angle, in radians.
/// Rounding decides the side for a segment along that line, so the angle is one that no drawing favours.
constexpr double fold_angle = 0.1234;

/// Pseudo-angles this near are parallel. Over a metre, such lines part by less than `collinear_tolerance`.
constexpr double parallel_tolerance = 1e-8;

/// Parallel lines this near are one line, in mm. It is well below `merge_tolerance`, so that every vertex of the
/// segments still lies on the merged line.
constexpr double collinear_tolerance = merge_tolerance / 4;

/// A segment between two vertices, with whatever it is being sorted by.
struct KeyedSegment {
  double key;
  Index a;
  Index b;

  bool operator<(const KeyedSegment& other) const {
    return std::tie(key, a, b) < std::tie(other.key, other.a, other.b);
  }
};

/// Sorts by key, and calls `visit` with each run whose keys are within `width` of its first.
template <typename Visit>
void for_each_run(std::span<KeyedSegment> segments, double width, Visit visit) {
  std::sort(segments.begin(), segments.end());
  for (std::size_t first = 0, last = 0; first < segments.size(); first = last) {
    while (last < segments.size() && segments[last].key - segments[first].key <= width) ++last;
    visit(segments.subspan(first, last - first));
  }
}

/// Joins the segments of one line that touch or overlap.
void merge_along(std::span<KeyedSegment> segments, Vec axis, std::span<const Point> vertices,
                 std::vector<Edge>& merged) {
  const auto position = [&](Index v) { return dot(axis, vertices[v] - Point{0, 0}); };
  for (KeyedSegment& segment : segments) segment.key = position(segment.a);
  std::sort(segments.begin(), segments.end());
  double reached = -infinity;
  for (const KeyedSegment& segment : segments) {
    if (segment.key > reached) merged.push_back({segment.a, segment.b, static_cast<Index>(merged.size())});
    if (position(segment.b) <= reached) continue;
    reached = position(segment.b);
    merged.back().b = segment.b;
  }
}

/// The longest straight lines, found by sorting: by direction, then across it, then along it. A near miss here does
/// no harm, as cutting at vertices finds it. Without this step, cutting would be quadratic in a pile of overlaps.
std::vector<Edge> merge_collinear(std::vector<KeyedSegment> segments, std::span<const Point> vertices) {
  const Vec fold{std::cos(fold_angle), std::sin(fold_angle)};
  for (KeyedSegment& segment : segments) {
    const Vec axis = vertices[segment.b] - vertices[segment.a];
    if (cross(fold, axis) < 0) std::swap(segment.a, segment.b);
    const double ahead = dot(fold, vertices[segment.b] - vertices[segment.a]);
    // A pseudo-angle: it falls as the angle grows, and needs no atan2.
    segment.key = ahead / (std::abs(ahead) + std::abs(cross(fold, axis)));
  }
  std::vector<Edge> merged;
  for_each_run(segments, parallel_tolerance, [&](std::span<KeyedSegment> parallel) {
    const Vec first = vertices[parallel[0].b] - vertices[parallel[0].a];
    const Vec axis = first * (1 / length(first));
    for (KeyedSegment& segment : parallel) segment.key = cross(axis, vertices[segment.a] - Point{0, 0});
    for_each_run(parallel, collinear_tolerance,
                 [&](std::span<KeyedSegment> line) { merge_along(line, axis, vertices, merged); });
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
    const Vec axis = vertices[line.b] - start;
    // Distances along and across the line are multiplied by its length, which saves dividing each.
    const double end = dot(axis, axis);
    const double slack = merge_tolerance * std::sqrt(end);
    stops.assign({{end, line.b}});
    tree.along(start, vertices[line.b], merge_tolerance, [&](Index v) {
      const Vec offset = vertices[v] - start;
      const double along = dot(axis, offset);
      if (std::abs(cross(axis, offset)) <= slack && along > 0 && along < end) stops.emplace_back(along, v);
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

/// The segments that welding has not shrunk to a point.
std::vector<KeyedSegment> segments_of(const Lines& lines, const std::vector<Index>& vertex_of) {
  assert(vertex_of.size() == lines.points().size());
  std::vector<KeyedSegment> segments;
  segments.reserve(lines.points().size() - lines.size());
  std::size_t first = 0;
  for (Index i = 0; i < lines.size(); ++i) {
    const std::size_t end = first + lines[i].size();
    for (std::size_t at = first + 1; at < end; ++at) {
      if (vertex_of[at - 1] != vertex_of[at]) segments.push_back({0, vertex_of[at - 1], vertex_of[at]});
    }
    first = end;
  }
  return segments;
}

}  // namespace

Graph build_graph(const Lines& lines, const Options& options) {
  Welded welded = weld(lines.points(), merge_tolerance);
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
