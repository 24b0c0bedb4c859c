#include "plot/route/trails.hpp"

#include <tuple>

#include "base/fail.hpp"
#include "plot/route/disjoint_sets.hpp"

namespace frond::plot {
namespace {

/// A walk is fixed by its turns: which half it leaves a vertex by, for each half it comes in by. Choosing the
/// straightest turns gives many closed walks, and changing the fewest and cheapest makes one of each connected part.
/// A pen-up move counts as an edge, whose halves are numbered after the graph's.
class Walker {
 public:
  Walker(const Graph& graph, std::span<const Index> odd, std::span<const Index> mate)
      : graph_(graph), inked_(static_cast<Index>(2 * graph.edges.size())) {
    for (Index i = 0; i < odd.size(); ++i) {
      if (mate[i] != none && i < mate[i]) lifts_.insert(lifts_.end(), {odd[i], odd[mate[i]]});
    }
    turn_.assign(inked_ + lifts_.size(), none);
  }

  void choose_turns(const Options& options) {
    Groups<Index> halves(graph_.vertices.size(), [this](auto put) {
      for (Index half = 0; half < turn_.size(); ++half) {
        put(half < inked_ ? graph_.from(half) : lifts_[half - inked_], half);
      }
    });
    for (Index v = 0; v < graph_.vertices.size(); ++v) pair_up(halves[v]);
    check_cancelled(options);
    splice(halves);
  }

  Trails trails() const {
    Trails trails;
    std::vector<bool> drawn(graph_.edges.size());
    std::vector<Index> end_at(lifts_.size(), none);
    for (Index lift = 0; lift < lifts_.size(); ++lift) {
      if (end_at[lift] != none) continue;
      end_at[lift] = 2 * trails.strokes.size();
      end_at[draw(turn_[inked_ + lift], drawn, trails.strokes) - inked_] = end_at[lift] + 1;
    }
    trails.link.resize(lifts_.size());
    for (Index lift = 0; lift < lifts_.size(); ++lift) trails.link[end_at[lift]] = end_at[lift ^ 1];

    for (Index e = 0; e < drawn.size(); ++e) {
      if (!drawn[e]) draw(2 * e, drawn, trails.strokes);
    }
    for (const Point dot : graph_.dots) {
      trails.strokes.move_to(dot);
      trails.strokes.line_to(dot);
    }
    while (trails.link.size() < 2 * trails.strokes.size()) trails.link.push_back(trails.link.size() ^ 1);
    return trails;
  }

 private:
  /// Two halves at one vertex.
  struct Choice {
    float cost;
    Index a;
    Index b;

    bool operator<(const Choice& other) const { return std::tie(cost, a, b) < std::tie(other.cost, other.a, other.b); }
  };

  static constexpr std::size_t few_halves = 24;

  Vec heading(Index half) const { return graph_.vertices[graph_.to(half)] - graph_.vertices[graph_.from(half)]; }

  /// The sine of half the turn, from 0 for straight on to 1 for back again. Stopping to lift costs more than any.
  float bend(Index a, Index b) const {
    if (a >= inked_ || b >= inked_) return 2;
    const Vec u = heading(a);
    const Vec v = heading(b);
    return static_cast<float>(std::sqrt(std::max(0.0, 1 + dot(u, v) / std::sqrt(dot(u, u) * dot(v, v))) / 2));
  }

  void join(Index a, Index b) {
    turn_[a] = b;
    turn_[b] = a;
  }

  void pair_up(std::span<Index> halves) {
    if (halves.size() == 2) return join(halves[0], halves[1]);
    if (halves.size() > few_halves) {
      // The hub of a star: opposite spokes, without comparing all pairs.
      const auto angle = [this](Index half) {
        return half < inked_ ? std::atan2(heading(half).y, heading(half).x) : 4;
      };
      std::stable_sort(halves.begin(), halves.end(), [&](Index a, Index b) { return angle(a) < angle(b); });
      for (std::size_t i = 0; i < halves.size() / 2; ++i) join(halves[i], halves[i + halves.size() / 2]);
      return;
    }
    choices_.clear();
    for (std::size_t i = 0; i < halves.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) choices_.push_back({bend(halves[i], halves[j]), halves[i], halves[j]});
    }
    std::sort(choices_.begin(), choices_.end());
    for (const Choice& choice : choices_) {
      if (turn_[choice.a] == none && turn_[choice.b] == none) join(choice.a, choice.b);
    }
  }

  /// What it adds to turn from `a` into `b`, and from the other half of one's turn into that of the other's.
  float crossover(Index a, Index b) const {
    return bend(a, b) + bend(turn_[a], turn_[b]) - bend(a, turn_[a]) - bend(b, turn_[b]);
  }

  /// Two walks that meet at a vertex become one by a crossover there. This is Kruskal's algorithm over the walks.
  void splice(const Groups<Index>& halves) {
    DisjointSets walks(turn_.size() / 2);
    for (Index half = 0; half < turn_.size(); ++half) walks.unite(half / 2, turn_[half] / 2);
    choices_.clear();
    for (Index v = 0; v < graph_.vertices.size(); ++v) {
      const std::span<const Index> here = halves[v];
      for (std::size_t i = 1; here.size() > 2 && i < here.size(); ++i) {
        for (std::size_t j = i - std::min(i, few_halves); j < i; ++j) {
          const Index a = here[i];
          const Index b = here[j];
          // The same crossover can be named by its other two halves.
          if (here.size() <= few_halves && std::min(a, b) > std::min(turn_[a], turn_[b])) continue;
          if (walks.find(a / 2) != walks.find(b / 2)) choices_.push_back({crossover(a, b), a, b});
        }
      }
    }
    std::sort(choices_.begin(), choices_.end());
    for (const Choice& choice : choices_) {
      if (!walks.unite(choice.a / 2, choice.b / 2)) continue;
      join(turn_[choice.a], turn_[choice.b]);
      join(choice.a, choice.b);
    }
  }

  /// Adds the stroke that starts along `half`, and gives the half at which it stops.
  Index draw(Index half, std::vector<bool>& drawn, Lines& strokes) const {
    strokes.move_to(graph_.vertices[graph_.from(half)]);
    for (;;) {
      drawn[half / 2] = true;
      const Index next = turn_[half ^ 1];
      const bool stops = next >= inked_ || drawn[next / 2];
      const bool straight_on =
          !stops && graph_.edges[next / 2].line == graph_.edges[half / 2].line && graph_.to(next) != graph_.from(half);
      if (!straight_on) strokes.line_to(graph_.vertices[graph_.to(half)]);
      if (stops) return next;
      half = next;
    }
  }

  const Graph& graph_;
  Index inked_;               ///< How many halves the graph has.
  std::vector<Index> lifts_;  ///< The vertex of each half of a pen-up move.
  std::vector<Index> turn_;
  std::vector<Choice> choices_;
};

}  // namespace

std::vector<Index> odd_vertices(const Graph& graph) {
  std::vector<bool> is_odd(graph.vertices.size());
  for (const Edge& edge : graph.edges) {
    is_odd[edge.a].flip();
    is_odd[edge.b].flip();
  }
  std::vector<Index> odd;
  for (Index v = 0; v < is_odd.size(); ++v) {
    if (is_odd[v]) odd.push_back(v);
  }
  return odd;
}

Trails walk_trails(const Graph& graph, std::span<const Index> odd, std::span<const Index> mate,
                   const Options& options) {
  Walker walker(graph, odd, mate);
  walker.choose_turns(options);
  return walker.trails();
}

}  // namespace frond::plot
