// Route inspection (the Chinese postman problem), after Edmonds and Johnson: match the odd vertices, and double the
// edges of a shortest path between each pair, so that both become even. Here the pen may also lift, so a pair costs the
// faster of the path and the pen-up move.
//
// Cost: two bounded searches for each odd vertex, and the matching.
// Limits: only paths to the few nearest odd vertices are tried. They are the shortest, which need not be the fastest.
#include "plot/route/retrace.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <utility>

#include "base/fail.hpp"

namespace frond::plot {
namespace {

// These keep the time of one search constant. A long path is seldom faster than lifting the pen.
constexpr std::size_t most_found = 8;      ///< Odd vertices.
constexpr std::size_t most_touched = 400;  ///< Vertices of any kind.

/// Dijkstra's shortest paths from one vertex, as far as its few nearest odd vertices.
class ShortestPaths {
 public:
  ShortestPaths(const Graph& graph, std::span<const Index> odd)
      : graph_(graph), halves_(graph.halves()), labels_(graph.vertices.size()) {
    for (Index i = 0; i < odd.size(); ++i) labels_[odd[i]].odd = i;
  }

  /// The odd vertices found, as indices into `odd`.
  const std::vector<Index>& search(Index source) {
    for (const Index v : touched_) labels_[v] = {.odd = labels_[v].odd};
    touched_.clear();
    found_.clear();
    open_.clear();
    relax(source, 0, none);
    while (!open_.empty() && found_.size() < most_found) {
      std::pop_heap(open_.begin(), open_.end(), std::greater());
      const auto [length, v] = open_.back();
      open_.pop_back();
      if (length > labels_[v].length) continue;  // A shorter path has reached it since.
      if (v != source && labels_[v].odd != none) found_.push_back(labels_[v].odd);
      for (const Index half : halves_[v]) {
        if (touched_.size() >= most_touched) break;
        relax(graph_.to(half), length + distance(graph_.vertices[v], graph_.vertices[graph_.to(half)]), half);
      }
    }
    return found_;
  }

  /// Calls `visit` with each half on the way from a vertex that was found back to the source.
  template <typename Visit>
  void walk_back(Index v, Visit visit) const {
    assert(labels_[v].length < infinity);
    for (; labels_[v].by != none; v = graph_.from(labels_[v].by)) visit(labels_[v].by);
  }

  /// The time to draw that way.
  double seconds_back(Index v, const Device& device) {
    polyline_.assign({graph_.vertices[v]});
    walk_back(v, [this](Index half) { polyline_.push_back(graph_.vertices[graph_.from(half)]); });
    return stroke_seconds(polyline_, device);
  }

 private:
  struct Label {
    double length = infinity;
    Index by = none;   ///< The last half of the shortest path.
    Index odd = none;  ///< Its index among the odd vertices.
  };

  void relax(Index v, double length, Index by) {
    Label& label = labels_[v];
    if (length >= label.length) return;
    if (label.length == infinity) touched_.push_back(v);
    label.length = length;
    label.by = by;
    open_.emplace_back(length, v);
    std::push_heap(open_.begin(), open_.end(), std::greater());
  }

  const Graph& graph_;
  Groups<Index> halves_;
  std::vector<Label> labels_;
  std::vector<Index> touched_;
  std::vector<Index> found_;
  std::vector<std::pair<double, Index>> open_;
  std::vector<Point> polyline_;
};

}  // namespace

std::vector<Index> match_or_retrace(Graph& graph, std::span<const Index> odd, std::span<const Point> odd_points,
                                    const Device& device, const GapCost& gap, const Options& options) {
  assert(odd.size() == odd_points.size());
  ShortestPaths paths(graph, odd);
  std::vector<Pairing> cheaper_pairs;
  for (Index i = 0; i < odd.size(); ++i) {
    check_cancelled(options);
    for (const Index j : paths.search(odd[i])) {
      const double seconds = paths.seconds_back(odd[j], device);
      if (seconds >= gap(odd_points[i], odd_points[j])) continue;
      cheaper_pairs.push_back({static_cast<float>(seconds), std::min(i, j), std::max(i, j)});
    }
  }
  std::vector<Index> mate = match_points(odd_points, gap, std::move(cheaper_pairs), options);

  // Two paths over one edge cancel, as two more copies of it would change no parity.
  std::vector<bool> doubled(graph.edges.size());
  for (Index i = 0; i < odd.size(); ++i) {
    check_cancelled(options);
    const Index j = mate[i];
    if (j == none) continue;
    const std::vector<Index>& found = paths.search(odd[i]);
    if (std::find(found.begin(), found.end(), j) == found.end()) continue;
    if (paths.seconds_back(odd[j], device) >= gap(odd_points[i], odd_points[j])) continue;
    paths.walk_back(odd[j], [&](Index half) { doubled[half / 2].flip(); });
    mate[i] = mate[j] = none;
  }
  for (Index e = 0; e < doubled.size(); ++e) {
    if (doubled[e]) graph.edges.push_back(graph.edges[e]);
  }
  return mate;
}

}  // namespace frond::plot
