// Polylines on the page. The whole plot stage works in mm from the top left corner, with y down.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "base/geometry.hpp"

namespace frond::plot {

/// The number of a point, an edge or a stroke. 32 bits halve the planner's memory.
using Index = std::uint32_t;
inline constexpr Index none = ~Index{0};

/// Each line has at least two points; two equal points are a dot, and a closed line repeats its first point.
class Lines {
 public:
  Index size() const { return static_cast<Index>(ends_.size()); }
  bool empty() const { return ends_.empty(); }
  std::span<const Point> points() const { return points_; }

  std::span<const Point> operator[](Index i) const { return {points_.data() + first(i), ends_[i] - first(i)}; }
  std::span<Point> operator[](Index i) { return {points_.data() + first(i), ends_[i] - first(i)}; }

  /// Starts a new line, which needs a `line_to` before the next one starts.
  void move_to(Point p) {
    points_.push_back(p);
    ends_.push_back(static_cast<Index>(points_.size()));
  }

  void line_to(Point p) {
    assert(!empty());
    points_.push_back(p);
    ++ends_.back();
  }

  void add(std::span<const Point> line) {
    points_.insert(points_.end(), line.begin(), line.end());
    ends_.push_back(static_cast<Index>(points_.size()));
  }

  void clear() {
    points_.clear();
    ends_.clear();
  }

 private:
  std::size_t first(Index i) const { return i == 0 ? 0 : ends_[i - 1]; }

  std::vector<Point> points_;
  std::vector<Index> ends_;
};

inline double length_of(std::span<const Point> line) {
  double sum = 0;
  for (std::size_t i = 1; i < line.size(); ++i) sum += distance(line[i - 1], line[i]);
  return sum;
}

}  // namespace frond::plot
