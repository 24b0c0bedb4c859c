// Disjoint sets (union-find) with path halving. An operation takes O(log n) amortised time.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "plot/lines.hpp"

namespace frond::plot {

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

  /// The least member of the set that holds `i`.
  Index find(Index i) {
    while (parent_[i] != i) {
      parent_[i] = parent_[parent_[i]];
      i = parent_[i];
    }
    return i;
  }

  /// False when they were in one set already.
  bool unite(Index a, Index b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

 private:
  std::vector<Index> parent_;
};

}  // namespace frond::plot
