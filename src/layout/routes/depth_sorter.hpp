// The painter's algorithm: marks in space are sorted by the distance of their middles, and painted from far to near.
// It takes O(n log n) time, and holds the whole drawing. Marks that pass through each other are not split.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "layout/finish/post_processor.hpp"
#include "layout/look_lists.hpp"

namespace frond::layout {

bool is_sorted_by_depth(const Figure& figure, const Fit& fit);

class DepthSorter {
 public:
  /// `fit` must outlast it.
  explicit DepthSorter(const Fit& fit) : fit_(fit) {}
  DepthSorter(const DepthSorter&) = delete;
  DepthSorter& operator=(const DepthSorter&) = delete;

  /// Each path, with its further rings, is one mark. `nearness` is given for each path, in turtle units.
  void add(const Paths& batch, std::span<const double> nearness);

  /// Hands all marks on. With `merge`, straight runs become one line.
  void paint(bool merge, PostProcessor& post_processor);

 private:
  const Fit& fit_;
  Paths all_;
  LookUnion looks_{all_.looks};
  std::vector<std::pair<float, std::uint32_t>> marks_;  ///< Nearness in px, and the turtle's order to break ties.
};

}  // namespace frond::layout
