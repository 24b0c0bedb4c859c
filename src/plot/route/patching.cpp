// Subtour patching, as in Karp's heuristic for the travelling salesman. A patch removes one link from each of two
// subtours, and joins the four ends across, which makes them one. As in Borůvka's algorithm, it works in passes: each
// subtour proposes patches to its nearest others, and those that add the least cost are made first.
//
// Cost: O(log k) passes for k subtours, each with a bounded number of neighbour searches for a subtour.
// Limit: it is greedy, and tries only some ends of a large subtour. 3-opt mends most of that afterwards.
#include "plot/route/patching.hpp"

#include <cassert>
#include <functional>
#include <queue>
#include <tuple>

#include "base/fail.hpp"
#include "plot/route/disjoint_sets.hpp"
#include "plot/route/groups.hpp"
#include "plot/route/matching.hpp"
#include "plot/route/neighbours.hpp"

namespace frond::plot {
namespace {

/// A search for other subtours must pass the ends of its own, so a subtour searches from at most about this many.
constexpr std::size_t ends_sampled = 24;
constexpr std::size_t patches_per_end = 4;

class Patcher {
 public:
  Patcher(std::span<const Point> ends, std::vector<Index>& link, const GapCost& gap)
      : ends_(ends), link_(link), gap_(gap), subtours_(ends.size() / 2), count_(ends.size() / 2) {
    for (Index end = 0; end < ends.size(); ++end) {
      if (subtours_.unite(end / 2, link[end] / 2)) --count_;
    }
  }

  std::size_t subtours() const { return count_; }

  /// Every subtour but the largest is joined to another in each pass, so a pass about halves their number.
  void run(const Options& options) {
    if (count_ <= 1) return;
    Neighbours neighbours(ends_);
    while (count_ > 1) {
      propose(neighbours, options);
      assert(!patches_.empty());
      accept();
    }
  }

 private:
  /// The added cost, and two ends to link. The ends that they were linked to are then linked to each other.
  using Patch = std::tuple<float, Index, Index>;

  float added_cost(Index a, Index b) const {
    const auto cost = [this](Index x, Index y) { return gap_(ends_[x], ends_[y]); };
    return static_cast<float>(cost(a, b) + cost(link_[a], link_[b]) - cost(a, link_[a]) - cost(b, link_[b]));
  }

  void propose(Neighbours& neighbours, const Options& options) {
    std::vector<Index> subtour_of(ends_.size());
    for (Index end = 0; end < ends_.size(); ++end) subtour_of[end] = subtours_.find(end / 2);
    const Groups<Index> members(ends_.size() / 2, [&](auto put) {
      for (Index end = 0; end < ends_.size(); ++end) put(subtour_of[end], end);
    });
    for (Index subtour = 0; subtour < ends_.size() / 2; ++subtour) {
      const std::span<const Index> own = members[subtour];
      if (2 * own.size() > ends_.size()) continue;  // The others will find the largest.
      for (std::size_t i = 0; i < own.size(); i += 1 + own.size() / ends_sampled) {
        check_cancelled(options);
        for (const Index other : neighbours.nearest(own[i], patches_per_end, subtour_of)) {
          patches_.emplace(added_cost(own[i], other), own[i], other);
        }
      }
    }
  }

  void accept() {
    while (!patches_.empty()) {
      const auto [added, a, b] = patches_.top();
      patches_.pop();
      if (subtours_.find(a / 2) == subtours_.find(b / 2)) continue;
      if (const float now = added_cost(a, b); now > added) {  // An earlier patch has changed one of the links.
        patches_.emplace(now, a, b);
        continue;
      }
      subtours_.unite(a / 2, b / 2);
      --count_;
      link_[link_[a]] = link_[b];
      link_[link_[b]] = link_[a];
      link_[a] = b;
      link_[b] = a;
    }
  }

  std::span<const Point> ends_;
  std::vector<Index>& link_;
  const GapCost& gap_;
  DisjointSets subtours_;  ///< Of strokes.
  std::size_t count_;
  std::priority_queue<Patch, std::vector<Patch>, std::greater<>> patches_;
};

}  // namespace

std::size_t patch_subtours(std::span<const Point> ends, std::vector<Index>& link, const GapCost& gap,
                           const Options& options) {
  assert(link.size() == ends.size() && is_perfect_matching(link));
  Patcher patcher(ends, link, gap);
  const std::size_t subtours = patcher.subtours();
  patcher.run(options);
  assert(is_perfect_matching(link));
  return subtours;
}

}  // namespace frond::plot
