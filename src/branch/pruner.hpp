// Decides which steps grow, under `clearance` and `within`.
//
// It is a best-first search. Steps are tried in the order of the way from the root to their start, rounded to 30 bits,
// and then in the order of the word. Stored seeds depend on this order, and a test pins it. Only what a grown step
// carries is ever offered, so the caller need not derive the rest. The cost is O(n log² n) for n steps tried.
#pragma once

#include <optional>

#include "branch/clearance.hpp"
#include "branch/region.hpp"

namespace frond::branch {

class Pruner {
 public:
  /// `marks` must outlast it, and may grow.
  Pruner(const std::vector<Mark>& marks, std::optional<double> gap, std::optional<Region> region);

  /// Queues a step of wood whose carrier has grown. A carrier's steps must be offered together, in the word's order.
  void offer(Index step);

  struct Verdict {
    Index step;
    bool grows;
  };

  /// Tries the next step. Nothing when none is left.
  std::optional<Verdict> try_next();

  /// For each mark: whether it stays, if its carrier does. A way toward the shape that never gets there does not.
  std::vector<bool> survivors() const;

 private:
  struct Node {
    Index carrier = none;  ///< A copy of its mark's, since comparing steps reads little else.
    Index depth = 0;
    Index jump = none;  ///< A far carrier, for finding where two branches part.
    Index offers = 0;   ///< The steps that it carries directly.
    bool grown = false;
    bool on_trunk = false;  ///< There is no fork between it and the root.
    bool entered = false;   ///< It ends inside the shape.
  };

  struct Waiting {
    std::uint64_t way;
    Index step;
  };

  void add_nodes();
  bool is_tried_later(Waiting one, Waiting other) const;
  bool stays_within(Index step);

  const std::vector<Mark>& marks_;
  std::optional<Clearance> clearance_;
  std::optional<Region> region_;
  std::vector<Node> nodes_;     ///< For each mark.
  std::vector<Waiting> queue_;  ///< A heap.
};

}  // namespace frond::branch
