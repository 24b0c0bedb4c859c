// Nearest neighbours among points.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "plot/lines.hpp"

namespace frond::plot {

class Neighbours {
 public:
  /// `points` must not be empty, and must outlast this.
  explicit Neighbours(std::span<const Point> points);
  ~Neighbours();

  /// Up to `count` other points, nearest first. With `groups`, only those whose group is not that of `point`.
  /// The answer lasts until the next call.
  std::span<const Index> nearest(Index point, std::size_t count, std::span<const Index> groups = {});

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

/// The points' indices along a Z-order curve, so that most neighbours in the plane are neighbours in memory.
std::vector<Index> spatial_order(std::span<const Point> points);

}  // namespace frond::plot
