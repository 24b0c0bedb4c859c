// Euler circuits by a transition system. With the pen-up moves as edges, every vertex has even degree. A transition
// pairs two half-edges at a vertex: the pen comes in by one and leaves by the other. Any pairing of all the halves
// splits the graph into closed trails, and the straightest pairs are taken first, since a machine slows down for
// corners.
//
// Two trails that meet at a vertex become one when they swap transitions there (Kotzig's kappa transformation).
// Kruskal's algorithm picks the swaps that add the least bending, until each connected part is one circuit. Cutting the
// circuits at the pen-up moves gives the strokes.
//
// Cost: O(m log m) for m edges, as each half is compared with a bounded number of others.
// Limit: both choices are greedy, so the bending is low but not the least.
#include "plot/route/trails.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>

#include "base/fail.hpp"
#include "plot/route/disjoint_sets.hpp"
#include "plot/route/matching.hpp"

namespace frond::plot {
namespace {

/// A pen-up move counts as an edge, whose halves are numbered after the graph's.
class TransitionSystem {
 public:
  TransitionSystem(const Graph& graph, std::span<const Index> odd, std::span<const Index> mate)
      : graph_(graph), ink_halves_(static_cast<Index>(2 * graph.edges.size())) {
    assert(mate.size() == odd.size());
    for (Index i = 0; i < odd.size(); ++i) {
      if (mate[i] != none && i < mate[i]) move_vertex_.insert(move_vertex_.end(), {odd[i], odd[mate[i]]});
    }
    partner_.assign(ink_halves_ + move_vertex_.size(), none);
  }

  void choose(const Options& options) {
    Groups<Index> halves(graph_.vertices.size(), [this](auto put) {
      for (Index half = 0; half < partner_.size(); ++half) {
        put(half < ink_halves_ ? graph_.from(half) : move_vertex_[half - ink_halves_], half);
      }
    });
    for (Index v = 0; v < graph_.vertices.size(); ++v) pair_up(halves[v]);
    assert(is_perfect_matching(partner_));
    check_cancelled(options);
    splice(halves);
    assert(is_perfect_matching(partner_));
  }

  Trails trails() const {
    Trails trails;
    std::vector<bool> drawn(graph_.edges.size());
    draw_open_strokes(drawn, trails);
    // What is left are the parts without an odd vertex. Each is one loop.
    for (Index e = 0; e < drawn.size(); ++e) {
      if (!drawn[e]) draw(2 * e, drawn, trails.strokes);
    }
    for (const Point dot : graph_.dots) {
      trails.strokes.move_to(dot);
      trails.strokes.line_to(dot);
    }
    while (trails.link.size() < 2 * trails.strokes.size()) trails.link.push_back(trails.link.size() ^ 1);
    assert(std::find(drawn.begin(), drawn.end(), false) == drawn.end());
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

  /// Comparing all pairs is quadratic, so it is done only at a vertex of up to this many halves.
  static constexpr std::size_t most_compared = 24;
  static constexpr float lift_bend = 2;    ///< Above that of any turn.
  static constexpr double lift_angle = 4;  ///< Above pi, so that a pen-up move sorts last.

  Vec heading(Index half) const { return graph_.vertices[graph_.to(half)] - graph_.vertices[graph_.from(half)]; }

  /// The sine of half the turn, from 0 for straight on to 1 for back again. A pen-up move costs more than any.
  float bend(Index a, Index b) const {
    if (a >= ink_halves_ || b >= ink_halves_) return lift_bend;
    const Vec u = heading(a);
    const Vec v = heading(b);
    return static_cast<float>(std::sqrt(std::max(0.0, 1 + dot(u, v) / std::sqrt(dot(u, u) * dot(v, v))) / 2));
  }

  void join(Index a, Index b) {
    partner_[a] = b;
    partner_[b] = a;
  }

  /// At the hub of a star, pairs the spokes that are opposite in the order of their angles.
  void pair_opposites(std::span<Index> halves) {
    const auto angle = [this](Index half) {
      return half < ink_halves_ ? std::atan2(heading(half).y, heading(half).x) : lift_angle;
    };
    std::stable_sort(halves.begin(), halves.end(), [&](Index a, Index b) { return angle(a) < angle(b); });
    for (std::size_t i = 0; i < halves.size() / 2; ++i) join(halves[i], halves[i + halves.size() / 2]);
  }

  /// Chooses the transitions of one vertex, the straightest first.
  void pair_up(std::span<Index> halves) {
    assert(halves.size() % 2 == 0);
    if (halves.size() == 2) return join(halves[0], halves[1]);
    if (halves.size() > most_compared) return pair_opposites(halves);
    choices_.clear();
    for (std::size_t i = 0; i < halves.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) choices_.push_back({bend(halves[i], halves[j]), halves[i], halves[j]});
    }
    std::sort(choices_.begin(), choices_.end());
    for (const Choice& choice : choices_) {
      if (partner_[choice.a] == none && partner_[choice.b] == none) join(choice.a, choice.b);
    }
  }

  /// The bending that is added by pairing `a` with `b`, and their partners with each other.
  float swap_cost(Index a, Index b) const {
    return bend(a, b) + bend(partner_[a], partner_[b]) - bend(a, partner_[a]) - bend(b, partner_[b]);
  }

  /// Makes one circuit of each connected part.
  void splice(const Groups<Index>& halves) {
    DisjointSets circuits(partner_.size() / 2);
    for (Index half = 0; half < partner_.size(); ++half) circuits.unite(half / 2, partner_[half] / 2);
    choices_.clear();
    for (Index v = 0; v < graph_.vertices.size(); ++v) {
      const std::span<const Index> here = halves[v];
      for (std::size_t i = 1; here.size() > 2 && i < here.size(); ++i) {
        for (std::size_t j = i - std::min(i, most_compared); j < i; ++j) {
          const Index a = here[i];
          const Index b = here[j];
          // The same swap can be named by its other two halves.
          if (here.size() <= most_compared && std::min(a, b) > std::min(partner_[a], partner_[b])) continue;
          if (circuits.find(a / 2) != circuits.find(b / 2)) choices_.push_back({swap_cost(a, b), a, b});
        }
      }
    }
    std::sort(choices_.begin(), choices_.end());
    for (const Choice& choice : choices_) {
      if (!circuits.unite(choice.a / 2, choice.b / 2)) continue;
      join(partner_[choice.a], partner_[choice.b]);
      join(choice.a, choice.b);
    }
  }

  /// Adds the strokes that run from one pen-up move to the next, and links their ends.
  void draw_open_strokes(std::vector<bool>& drawn, Trails& trails) const {
    std::vector<Index> end_at(move_vertex_.size(), none);  // The stroke end at each half of a move.
    for (Index move = 0; move < end_at.size(); ++move) {
      if (end_at[move] != none) continue;
      end_at[move] = 2 * trails.strokes.size();
      const Index stop = draw(partner_[ink_halves_ + move], drawn, trails.strokes);
      assert(stop >= ink_halves_);
      end_at[stop - ink_halves_] = end_at[move] + 1;
    }
    trails.link.resize(end_at.size());
    for (Index move = 0; move < end_at.size(); ++move) trails.link[end_at[move]] = end_at[move ^ 1];
  }

  /// Adds the stroke that starts along `half`, and gives the half at which it stops.
  Index draw(Index half, std::vector<bool>& drawn, Lines& strokes) const {
    strokes.move_to(graph_.vertices[graph_.from(half)]);
    for (;;) {
      assert(half < ink_halves_ && !drawn[half / 2]);
      drawn[half / 2] = true;
      const Index next = partner_[half ^ 1];
      const bool stops = next >= ink_halves_ || drawn[next / 2];
      // A vertex in the middle of a straight line needs no point, unless a retraced line turns back there.
      const bool straight_on =
          !stops && graph_.edges[next / 2].line == graph_.edges[half / 2].line && graph_.to(next) != graph_.from(half);
      if (!straight_on) strokes.line_to(graph_.vertices[graph_.to(half)]);
      if (stops) return next;
      half = next;
    }
  }

  const Graph& graph_;
  Index ink_halves_;                ///< How many halves the graph has.
  std::vector<Index> move_vertex_;  ///< The vertex of each half of a pen-up move.
  std::vector<Index> partner_;      ///< The other half of the transition of each half.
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
  assert(odd.size() % 2 == 0);  // The handshake lemma.
  return odd;
}

Trails walk_trails(const Graph& graph, std::span<const Index> odd, std::span<const Index> mate,
                   const Options& options) {
  TransitionSystem transitions(graph, odd, mate);
  transitions.choose(options);
  return transitions.trails();
}

}  // namespace frond::plot
