#include "plot/route/patching.hpp"

#include <queue>
#include <tuple>

#include "base/fail.hpp"
#include "plot/route/disjoint_sets.hpp"
#include "plot/route/groups.hpp"
#include "plot/route/neighbours.hpp"

namespace frond::plot {
namespace {

class Patcher {
 public:
  Patcher(std::span<const Point> ends, std::vector<Index>& link, const GapCost& gap)
      : ends_(ends), link_(link), gap_(gap), rounds_(ends.size() / 2), count_(ends.size() / 2) {
    for (Index end = 0; end < ends.size(); ++end) count_ -= rounds_.unite(end / 2, link[end] / 2) ? 1 : 0;
  }

  std::size_t rounds() const { return count_; }

  /// Every round but the largest meets another in each pass, so the passes are few.
  void run(const Options& options) {
    if (count_ <= 1) return;
    Neighbours neighbours(ends_);
    while (count_ > 1) {
      propose(neighbours, options);
      accept();
    }
  }

 private:
  /// Link `a` to `b`, and the ends they were linked to to each other.
  using Patch = std::tuple<float, Index, Index>;

  float added_by(Index a, Index b) const {
    const auto cost = [this](Index x, Index y) { return gap_(ends_[x], ends_[y]); };
    return static_cast<float>(cost(a, b) + cost(link_[a], link_[b]) - cost(a, link_[a]) - cost(b, link_[b]));
  }

  void propose(Neighbours& neighbours, const Options& options) {
    // A search for strangers wades through the ends of its own round, so a large round asks from only some of them.
    constexpr std::size_t most_asking = 24;
    constexpr std::size_t strangers = 4;
    std::vector<Index> round_of(ends_.size());
    for (Index end = 0; end < ends_.size(); ++end) round_of[end] = rounds_.find(end / 2);
    const Groups<Index> members(ends_.size() / 2, [&](auto put) {
      for (Index end = 0; end < ends_.size(); ++end) put(round_of[end], end);
    });
    for (Index round = 0; round < ends_.size() / 2; ++round) {
      const std::span<const Index> own = members[round];
      if (2 * own.size() > ends_.size()) continue;
      for (std::size_t i = 0; i < own.size(); i += 1 + own.size() / most_asking) {
        check_cancelled(options);
        for (const Index other : neighbours.nearest(own[i], strangers, round_of)) {
          patches_.emplace(added_by(own[i], other), own[i], other);
        }
      }
    }
  }

  void accept() {
    while (!patches_.empty()) {
      const auto [added, a, b] = patches_.top();
      patches_.pop();
      if (rounds_.find(a / 2) == rounds_.find(b / 2)) continue;
      if (const float now = added_by(a, b); now > added) {  // An earlier patch has changed one of the links.
        patches_.emplace(now, a, b);
        continue;
      }
      rounds_.unite(a / 2, b / 2);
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
  DisjointSets rounds_;  ///< Of strokes.
  std::size_t count_;
  std::priority_queue<Patch, std::vector<Patch>, std::greater<>> patches_;
};

}  // namespace

std::size_t patch_rounds(std::span<const Point> ends, std::vector<Index>& link, const GapCost& gap,
                         const Options& options) {
  Patcher patcher(ends, link, gap);
  const std::size_t rounds = patcher.rounds();
  patcher.run(options);
  return rounds;
}

}  // namespace frond::plot
