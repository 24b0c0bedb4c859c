// Steps in the order they grew, with bounds on runs of them, so that a search can pass over whole runs.
//
// The runs are those of a Fenwick tree over blocks of steps. A run's bounds are one box around its starts and one
// around its ends. They are thin for the spokes of a fan or the teeth of a comb, where one box around all would not be.
// Cost: adding takes constant time on average. A search takes O(log n) when steps that grew together lie together.
// Limit: it visits all steps when they grew in no order.
#pragma once

#include "branch/tree.hpp"

namespace frond::branch {

/// Around the starts of some steps, and around their ends.
struct StepBounds {
  Box starts;
  Box ends;
};

class StepList {
 public:
  std::size_t size() const { return steps_.size(); }

  void add(Index step, const std::vector<Mark>& marks) {
    steps_.push_back(step);
    if (steps_.size() % block != 0) return;
    StepBounds bounds;
    for (const Index one : std::span(steps_).last(block)) {
      bounds.starts.add(marks[one].from);
      bounds.ends.add(marks[one].to);
    }
    const std::size_t last = runs_.size() + 1;
    for (std::size_t part = last - 1; part > before_run(last); part = before_run(part)) {
      bounds.starts.add(runs_[part - 1].starts);
      bounds.ends.add(runs_[part - 1].ends);
    }
    runs_.push_back(bounds);
  }

  /// Whether `holds` for some step. It is not asked of a run whose bounds `is_clear` accepts.
  template <typename IsClear, typename Holds>
  bool any(IsClear is_clear, Holds holds) const {
    const auto any_from = [&](std::size_t first, std::size_t end) {
      return std::any_of(steps_.data() + first, steps_.data() + end, holds);
    };
    if (any_from(runs_.size() * block, steps_.size())) return true;
    for (std::size_t last = runs_.size(); last > 0;) {
      if (is_clear(runs_[last - 1])) {
        last = before_run(last);
        continue;
      }
      --last;
      if (any_from(last * block, (last + 1) * block)) return true;
    }
    return false;
  }

 private:
  /// Testing so many steps costs several times as much as testing a run.
  static constexpr std::size_t block = 16;

  /// Blocks count from 1. The run that ends with block `last` starts after this one.
  static std::size_t before_run(std::size_t last) { return last & (last - 1); }

  std::vector<Index> steps_;
  std::vector<StepBounds> runs_;  ///< For each whole block, of the run that ends with it.
};

}  // namespace frond::branch
