#include "plot/route/retrace.hpp"

#include <functional>

#include "base/fail.hpp"

namespace frond::plot {
namespace {

/// Dijkstra's shortest paths from one vertex, as far as its few nearest odd vertices.
class NearWalks {
 public:
  NearWalks(const Graph& graph, std::span<const Index> odd)
      : graph_(graph), halves_(graph.halves()), labels_(graph.vertices.size()) {
    for (Index i = 0; i < odd.size(); ++i) labels_[odd[i]].odd = i;
  }

  /// The odd vertices found, as indices into `odd`.
  const std::vector<Index>& search(Index source) {
    constexpr std::size_t most_found = 8;
    constexpr std::size_t most_touched = 400;
    for (const Index v : touched_) labels_[v] = {.odd = labels_[v].odd};
    touched_.clear();
    found_.clear();
    open_.clear();
    relax(source, 0, none);
    while (!open_.empty() && found_.size() < most_found) {
      std::pop_heap(open_.begin(), open_.end(), std::greater());
      const auto [walked, v] = open_.back();
      open_.pop_back();
      if (walked > labels_[v].walked) continue;
      if (v != source && labels_[v].odd != none) found_.push_back(labels_[v].odd);
      for (const Index half : halves_[v]) {
        if (touched_.size() >= most_touched) break;
        relax(graph_.to(half), walked + distance(graph_.vertices[v], graph_.vertices[graph_.to(half)]), half);
      }
    }
    return found_;
  }

  /// Calls `visit` with each half on the way from a vertex that was found back to the source.
  template <typename Visit>
  void walk_back(Index v, Visit visit) const {
    for (; labels_[v].by != none; v = graph_.from(labels_[v].by)) visit(labels_[v].by);
  }

  double seconds_back(Index v, const Device& device) {
    way_.assign({graph_.vertices[v]});
    walk_back(v, [this](Index half) { way_.push_back(graph_.vertices[graph_.from(half)]); });
    return stroke_seconds(way_, device);
  }

 private:
  struct Label {
    double walked = infinity;
    Index by = none;
    Index odd = none;
  };

  void relax(Index v, double walked, Index by) {
    Label& label = labels_[v];
    if (walked >= label.walked) return;
    if (label.walked == infinity) touched_.push_back(v);
    label.walked = walked;
    label.by = by;
    open_.emplace_back(walked, v);
    std::push_heap(open_.begin(), open_.end(), std::greater());
  }

  const Graph& graph_;
  Groups<Index> halves_;
  std::vector<Label> labels_;
  std::vector<Index> touched_;
  std::vector<Index> found_;
  std::vector<std::pair<double, Index>> open_;
  std::vector<Point> way_;
};

}  // namespace

std::vector<Index> match_or_retrace(Graph& graph, std::span<const Index> odd, std::span<const Point> odd_points,
                                    const Device& device, const GapCost& gap, const Options& options) {
  NearWalks walks(graph, odd);
  std::vector<Pairing> bargains;
  for (Index i = 0; i < odd.size(); ++i) {
    check_cancelled(options);
    for (const Index j : walks.search(odd[i])) {
      const double seconds = walks.seconds_back(odd[j], device);
      if (seconds >= gap(odd_points[i], odd_points[j])) continue;
      bargains.push_back({static_cast<float>(seconds), std::min(i, j), std::max(i, j)});
    }
  }
  std::vector<Index> mate = match_points(odd_points, gap, std::move(bargains), options);

  // Two walks over one edge cancel: the graph stays connected, and every vertex keeps its parity.
  std::vector<bool> doubled(graph.edges.size());
  for (Index i = 0; i < odd.size(); ++i) {
    check_cancelled(options);
    const Index j = mate[i];
    if (j == none) continue;
    const std::vector<Index>& found = walks.search(odd[i]);
    if (std::find(found.begin(), found.end(), j) == found.end()) continue;
    if (walks.seconds_back(odd[j], device) >= gap(odd_points[i], odd_points[j])) continue;
    walks.walk_back(odd[j], [&](Index half) { doubled[half / 2].flip(); });
    mate[i] = mate[j] = none;
  }
  for (Index e = 0; e < doubled.size(); ++e) {
    if (doubled[e]) graph.edges.push_back(graph.edges[e]);
  }
  return mate;
}

}  // namespace frond::plot
