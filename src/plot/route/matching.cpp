#include "plot/route/matching.hpp"

#include <deque>
#include <tuple>
#include <utility>

#include "base/fail.hpp"
#include "plot/route/groups.hpp"
#include "plot/route/neighbours.hpp"

namespace frond::plot {
namespace {

// With these the travel of the benchmark's drawings is within 1 % of the exact minimum.
constexpr std::size_t mates_considered = 6;
constexpr double fewest_steps = 20;  ///< Of one search for a cycle.
constexpr double mean_steps = 200;
constexpr double most_steps = 5000;

/// Adds each of `among` with its nearest others, keeps the cheapest of each pair, and sorts by cost.
void add_near_pairs(std::span<const Point> points, std::span<const Index> among, const GapCost& gap,
                    std::vector<Pairing>& pairs, const Options& options) {
  std::vector<Point> chosen;
  chosen.reserve(among.size());
  for (const Index i : among) chosen.push_back(points[i]);
  Neighbours neighbours(chosen);
  pairs.reserve(pairs.size() + among.size() * mates_considered);
  for (Index i = 0; i < among.size(); ++i) {
    check_cancelled(options);
    for (const Index j : neighbours.nearest(i, mates_considered)) {
      pairs.push_back({static_cast<float>(gap(chosen[i], chosen[j])), among[std::min(i, j)], among[std::max(i, j)]});
    }
  }
  std::sort(pairs.begin(), pairs.end(),
            [](const Pairing& x, const Pairing& y) { return std::tie(x.cost, x.a, x.b) < std::tie(y.cost, y.a, y.b); });
  const auto same = [](const Pairing& x, const Pairing& y) { return x.a == y.a && x.b == y.b; };
  pairs.erase(std::unique(pairs.begin(), pairs.end(), same), pairs.end());
}

struct Candidate {
  Index point;
  float cost;
};

/// Takes the cheapest pairs first, again and again among the points left over. Gives every pair it looked at, cheapest
/// first for each point: those of later rounds are the bridges between clusters that near neighbours alone lack.
Groups<Candidate> match_greedily(std::span<const Point> points, const GapCost& gap, std::vector<Pairing> bargains,
                                 std::vector<Index>& mate, const Options& options) {
  std::vector<Index> single(points.size());
  std::iota(single.begin(), single.end(), 0);
  std::vector<std::vector<Pairing>> rounds;
  for (rounds.push_back(std::move(bargains)); !single.empty(); rounds.emplace_back()) {
    add_near_pairs(points, single, gap, rounds.back(), options);
    for (const Pairing& pair : rounds.back()) {
      if (mate[pair.a] != none || mate[pair.b] != none) continue;
      mate[pair.a] = pair.b;
      mate[pair.b] = pair.a;
    }
    std::erase_if(single, [&](Index i) { return mate[i] != none; });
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

/// Parts a point, the root, from its mate. That one takes another's mate, who does the same, until someone takes the
/// root. Every cycle that saves anything has a start from which it is never in debt, so only such chains are followed.
class CycleSearch {
 public:
  CycleSearch(std::span<const Point> points, const GapCost& gap, const Groups<Candidate>& candidates,
              std::vector<Index>& mate)
      : points_(points), gap_(gap), candidates_(candidates), mate_(mate), state_(points.size()) {
    for (Index i = 0; i < points.size(); ++i) {
      state_[i].paid = cost(i, mate[i]);
      mean_square_ += static_cast<double>(state_[i].paid) * state_[i].paid / static_cast<double>(points.size());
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
    float paid = 0;    ///< The cost of its pair.
    float gain = 0;    ///< The most with which this search has left it single.
    Index search = 0;  ///< The last search that did so.
    bool queued = true;
  };

  /// A chain of swaps that leaves `single` without a mate.
  struct Chain {
    Index single;
    Index shorter;  ///< The chain before its last swap.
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
    chains_.assign({{mate_[root], none, state_[root].paid}});
    open_.assign({{0, 0}});
    // A long pair can be undone only by a long cycle, so it gets steps by its area. Their sum stays linear.
    const double share = static_cast<double>(state_[root].paid) * state_[root].paid / mean_square_;
    auto budget = static_cast<std::int64_t>(std::min(most_steps, fewest_steps + mean_steps * share));
    const double least_gain = 1e-5 * state_[root].paid;
    for (; !open_.empty() && budget > 0; --budget) {
      std::pop_heap(open_.begin(), open_.end());
      const Index at = open_.back().second;
      open_.pop_back();
      if (at != 0 && chains_[at].gain < state_[chains_[at].single].gain - least_gain) continue;
      if (const Index closed = extend(at, root, least_gain); closed != none) return swap_along(closed, root);
    }
  }

  /// Tries each next swap. Gives a chain that saves something when its single point takes the root, or `none`.
  Index extend(Index at, Index root, double least_gain) {
    const Chain chain = chains_[at];
    for (const Candidate& candidate : candidates_[chain.single]) {
      const double left = chain.gain - candidate.cost;
      if (left <= least_gain) break;
      if (candidate.point == root && at != 0) return at;
      const Index next = mate_[candidate.point];
      if (next == root || candidate.point == root) continue;
      State& state = state_[next];
      const double gain = left + state.paid;
      const bool seen = state.search == search_;
      if (seen && gain <= state.gain + least_gain) continue;
      if ((seen || state_[candidate.point].search == search_) && uses(at, next)) continue;
      state.search = search_;
      state.gain = static_cast<float>(gain);
      chains_.push_back({next, at, gain});
      const auto added = static_cast<Index>(chains_.size() - 1);
      // Rounded like every other cost, or two equally good cycles could each seem to beat the other for ever.
      const double closing = static_cast<float>(gap_(points_[next], points_[root]));
      if (gain - closing > least_gain) return added;
      open_.emplace_back(static_cast<float>(gain - closing / 2), added);
      std::push_heap(open_.begin(), open_.end());
    }
    return none;
  }

  /// Whether the chain has already parted `point` from its mate.
  bool uses(Index at, Index point) const {
    for (; at != none; at = chains_[at].shorter) {
      if (chains_[at].single == point || chains_[at].single == mate_[point]) return true;
    }
    return false;
  }

  void swap_along(Index at, Index root) {
    for (Index taken = root; at != none; at = chains_[at].shorter) {
      const Index single = chains_[at].single;
      const Index former = mate_[single];
      mate_[single] = taken;
      mate_[taken] = single;
      state_[single].paid = state_[taken].paid = cost(single, taken);
      for (const Index point : {single, taken}) {
        if (!std::exchange(state_[point].queued, true)) queue_.push_back(point);
      }
      taken = former;
    }
  }

  std::span<const Point> points_;
  const GapCost& gap_;
  const Groups<Candidate>& candidates_;
  std::vector<Index>& mate_;
  std::vector<State> state_;
  double mean_square_ = 1e-30;  ///< Of the cost of a pair, at the start.
  std::deque<Index> queue_;
  Index search_ = 0;
  std::vector<Chain> chains_;
  std::vector<std::pair<float, Index>> open_;  ///< A heap of chains, the most promising on top.
};

}  // namespace

std::vector<Index> match_points(std::span<const Point> points, const GapCost& gap, std::vector<Pairing> bargains,
                                const Options& options) {
  std::vector<Index> mate(points.size(), none);
  const Groups<Candidate> candidates = match_greedily(points, gap, std::move(bargains), mate, options);
  CycleSearch(points, gap, candidates, mate).run(options);
  return mate;
}

}  // namespace frond::plot
