// A heuristic for minimum-weight perfect matching: a greedy matching, improved along alternating cycles.
//
// The edges of an alternating cycle are by turns in the matching and out of it. Exchanging the two kinds gives another
// perfect matching, and a matching has least cost exactly when no such exchange lowers its cost. Cycles are sought best
// first, among the edges from each point to its nearest neighbours.
//
// Cost: the greedy matching is O(n log n) a round, and a round usually matches most of the points left. Each search for
// a cycle has a bounded number of steps, so improving takes about linear time.
// Limit: the result need not be the minimum. Edmonds' blossom algorithm is exact, but has no near-linear bound.
#include "plot/route/matching.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <deque>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/fail.hpp"
#include "plot/route/groups.hpp"
#include "plot/route/neighbours.hpp"

namespace frond::plot {
namespace {

// With these the travel of the benchmark's drawings is within 1 % of the exact minimum.
constexpr std::size_t candidates_per_point = 6;
constexpr double fewest_steps = 20;  ///< Of one search for a cycle.
constexpr double mean_steps = 200;   ///< Added for a matched edge of average squared cost.
constexpr double most_steps = 5000;

/// A gain below this share of the root's cost may be only the rounding of floats.
constexpr double least_relative_gain = 1e-5;

/// Adds a pair for each of `among` and each of its nearest others. Then sorts all by cost, and drops exact repeats.
void add_near_pairs(std::span<const Point> points, std::span<const Index> among, const GapCost& gap,
                    std::vector<Pairing>& pairs, const Options& options) {
  std::vector<Point> chosen;
  chosen.reserve(among.size());
  for (const Index i : among) chosen.push_back(points[i]);
  Neighbours neighbours(chosen);
  pairs.reserve(pairs.size() + among.size() * candidates_per_point);
  for (Index i = 0; i < among.size(); ++i) {
    check_cancelled(options);
    for (const Index j : neighbours.nearest(i, candidates_per_point)) {
      pairs.push_back({static_cast<float>(gap(chosen[i], chosen[j])), among[std::min(i, j)], among[std::max(i, j)]});
    }
  }
  std::sort(pairs.begin(), pairs.end(),
            [](const Pairing& x, const Pairing& y) { return std::tie(x.cost, x.a, x.b) < std::tie(y.cost, y.a, y.b); });
  const auto same = [](const Pairing& x, const Pairing& y) { return x.a == y.a && x.b == y.b; };
  pairs.erase(std::unique(pairs.begin(), pairs.end(), same), pairs.end());
}

/// An edge that the search may bring into the matching, seen from one of its ends.
struct Candidate {
  Index point;
  float cost;
};

/// Takes the cheapest pairs first, again and again among the points left over. Gives every pair it looked at, cheapest
/// first for each point: those of later rounds are the bridges between clusters that near neighbours alone lack.
Groups<Candidate> match_greedily(std::span<const Point> points, const GapCost& gap, std::vector<Pairing> cheaper_pairs,
                                 std::vector<Index>& mate, const Options& options) {
  std::vector<Index> unmatched(points.size());
  std::iota(unmatched.begin(), unmatched.end(), 0);
  std::vector<std::vector<Pairing>> rounds;
  for (rounds.push_back(std::move(cheaper_pairs)); !unmatched.empty(); rounds.emplace_back()) {
    add_near_pairs(points, unmatched, gap, rounds.back(), options);
    for (const Pairing& pair : rounds.back()) {
      if (mate[pair.a] != none || mate[pair.b] != none) continue;
      mate[pair.a] = pair.b;
      mate[pair.b] = pair.a;
    }
    std::erase_if(unmatched, [&](Index i) { return mate[i] != none; });
  }
  Groups<Candidate> candidates(points.size(), [&](auto put) {
    for (const std::vector<Pairing>& round : rounds) {
      for (const Pairing& pair : round) {
        put(pair.a, {pair.b, pair.cost});
        put(pair.b, {pair.a, pair.cost});
      }
    }
  });
  for (Index i = 0; i < points.size(); ++i) {
    std::sort(candidates[i].begin(), candidates[i].end(),
              [](Candidate x, Candidate y) { return std::tie(x.cost, x.point) < std::tie(y.cost, y.point); });
  }
  return candidates;
}

/// Grows alternating paths from a root. A path starts by removing the root's matched edge, which leaves its mate
/// unmatched. Each step matches the unmatched point to a candidate, and removes that candidate's matched edge. An edge
/// back to the root closes the cycle.
///
/// The gain of a path is the cost removed less the cost added. A cycle of positive gain has a start from which every
/// partial gain is positive (Lin and Kernighan's gain criterion), so only such paths are followed.
class CycleSearch {
 public:
  CycleSearch(std::span<const Point> points, const GapCost& gap, const Groups<Candidate>& candidates,
              std::vector<Index>& mate)
      : points_(points), gap_(gap), candidates_(candidates), mate_(mate), state_(points.size()) {
    for (Index i = 0; i < points.size(); ++i) {
      state_[i].matched_cost = cost(i, mate[i]);
      mean_square_ +=
          static_cast<double>(state_[i].matched_cost) * state_[i].matched_cost / static_cast<double>(points.size());
      queue_.push_back(i);
    }
  }

  void run(const Options& options) {
    for (; !queue_.empty(); queue_.pop_front()) {
      check_cancelled(options);
      state_[queue_.front()].queued = false;
      search_from(queue_.front());
    }
  }

 private:
  struct State {
    float matched_cost = 0;  ///< The cost of its edge in the matching.
    Index search = 0;        ///< The last search in which a path ended here.
    float gain = 0;          ///< The best gain of those paths.
    bool queued = true;
  };

  /// The paths of a search form a tree. The first has only removed the matched edge of the root.
  struct AlternatingPath {
    Index unmatched;  ///< Where it ends.
    Index parent;     ///< The path without its last step.
    double gain;
  };

  float cost(Index a, Index b) const {
    for (const Candidate& candidate : candidates_[a]) {
      if (candidate.point == b) return candidate.cost;
    }
    return static_cast<float>(gap_(points_[a], points_[b]));
  }

  void search_from(Index root) {
    ++search_;
    paths_.assign({{mate_[root], none, state_[root].matched_cost}});
    open_.assign({{0, 0}});
    const double least_gain = least_relative_gain * state_[root].matched_cost;
    for (std::int64_t steps = steps_for(root); !open_.empty() && steps > 0; --steps) {
      std::pop_heap(open_.begin(), open_.end());
      const Index at = open_.back().second;
      open_.pop_back();
      const bool outdated = at != 0 && paths_[at].gain < state_[paths_[at].unmatched].gain - least_gain;
      if (outdated) continue;
      const Index closed = extend(at, root, least_gain);
      if (closed != none) return exchange_along(closed, root);
    }
  }

  /// Only a long cycle can replace a long edge, so an edge gets steps by the square of its cost: by the area that the
  /// search must cover. Dividing by the mean keeps the sum over all roots linear.
  std::int64_t steps_for(Index root) const {
    const double share = static_cast<double>(state_[root].matched_cost) * state_[root].matched_cost / mean_square_;
    return static_cast<std::int64_t>(std::min(most_steps, fewest_steps + mean_steps * share));
  }

  /// Tries each next step. Gives a path that an edge to the root closes with a positive gain, or `none`.
  Index extend(Index at, Index root, double least_gain) {
    const AlternatingPath path = paths_[at];
    for (const Candidate& candidate : candidates_[path.unmatched]) {
      const double left = path.gain - candidate.cost;
      if (left <= least_gain) break;  // The later candidates cost even more.
      if (candidate.point == root && at != 0) return at;
      const Index next = mate_[candidate.point];
      if (next == root || candidate.point == root) continue;
      State& state = state_[next];
      const double gain = left + state.matched_cost;
      const bool seen = state.search == search_;
      if (seen && gain <= state.gain + least_gain) continue;
      // A cycle may remove an edge only once. It can be on the path only if this search has reached one of its ends.
      if ((seen || state_[candidate.point].search == search_) && contains(at, next)) continue;
      state.search = search_;
      state.gain = static_cast<float>(gain);
      paths_.push_back({next, at, gain});
      const auto added = static_cast<Index>(paths_.size() - 1);
      // Rounded like every other cost, or two equally good cycles could each seem to beat the other for ever.
      const double closing = static_cast<float>(gap_(points_[next], points_[root]));
      if (gain - closing > least_gain) return added;
      // Counting half of the closing edge draws the search back toward the root, as the estimate does in A*.
      open_.emplace_back(static_cast<float>(gain - closing / 2), added);
      std::push_heap(open_.begin(), open_.end());
    }
    return none;
  }

  /// Whether the path has removed the matched edge of `point`.
  bool contains(Index at, Index point) const {
    for (; at != none; at = paths_[at].parent) {
      if (paths_[at].unmatched == point || paths_[at].unmatched == mate_[point]) return true;
    }
    return false;
  }

  /// Closes the path at the root, and exchanges the edges of that cycle. Its points become roots again.
  void exchange_along(Index at, Index root) {
    Index new_mate = root;
    for (; at != none; at = paths_[at].parent) {
      const Index unmatched = paths_[at].unmatched;
      const Index former_mate = mate_[unmatched];
      mate_[unmatched] = new_mate;
      mate_[new_mate] = unmatched;
      state_[unmatched].matched_cost = state_[new_mate].matched_cost = cost(unmatched, new_mate);
      for (const Index point : {unmatched, new_mate}) {
        if (!std::exchange(state_[point].queued, true)) queue_.push_back(point);
      }
      new_mate = former_mate;
    }
    assert(new_mate == root);
  }

  std::span<const Point> points_;
  const GapCost& gap_;
  const Groups<Candidate>& candidates_;
  std::vector<Index>& mate_;
  std::vector<State> state_;
  double mean_square_ = 1e-30;  ///< Of the matched costs at the start. Never 0, as it is a divisor.
  std::deque<Index> queue_;     ///< The roots still to search from.
  Index search_ = 0;
  std::vector<AlternatingPath> paths_;
  std::vector<std::pair<float, Index>> open_;  ///< A heap of paths, the most promising on top.
};

}  // namespace

std::vector<Index> match_points(std::span<const Point> points, const GapCost& gap, std::vector<Pairing> cheaper_pairs,
                                const Options& options) {
  assert(points.size() % 2 == 0);
  std::vector<Index> mate(points.size(), none);
  const Groups<Candidate> candidates = match_greedily(points, gap, std::move(cheaper_pairs), mate, options);
  assert(is_perfect_matching(mate));
  CycleSearch(points, gap, candidates, mate).run(options);
  assert(is_perfect_matching(mate));
  return mate;
}

bool is_perfect_matching(std::span<const Index> mate) {
  for (Index i = 0; i < mate.size(); ++i) {
    if (mate[i] >= mate.size() || mate[i] == i || mate[mate[i]] != i) return false;
  }
  return true;
}

}  // namespace frond::plot
