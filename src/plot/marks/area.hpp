// A filled shape.
#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

#include "plot/lines.hpp"

namespace frond::plot {

struct Side {
  Point a;
  Point b;

  /// What it adds to the winding number of the points that it passes to the right of, at height `y`.
  int winding_at(double y) const { return (a.y <= y ? 1 : 0) - (b.y <= y ? 1 : 0); }
  /// Only where `winding_at` is not 0.
  double x_at(double y) const {
    assert(winding_at(y) != 0);
    return a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
  }

  Box box() const { return {std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.x, b.x), std::max(a.y, b.y)}; }
};

/// What is inside some closed lines.
struct Area {
  std::vector<Side> sides;
  Box box;
  bool even_odd = false;  ///< Otherwise the non-zero rule.

  bool inside(int winding) const { return even_odd ? winding % 2 != 0 : winding != 0; }

  /// The last point of `ring` repeats its first.
  void add_ring(std::span<const Point> ring) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      sides.push_back({ring[i - 1], ring[i]});
      box.add(ring[i]);
    }
  }
};

/// A polygon just inside the ink of a segment with round ends. Each end is half of a regular octagon.
inline Area capsule(Point a, Point b, double radius) {
  const Vec way = a == b ? Vec{radius, 0} : (b - a) * (radius / distance(a, b));
  std::vector<Point> ring;
  for (int i = -2; i <= 2; ++i) ring.push_back(b + rotated(way, direction(45.0 * i)));
  for (int i = -2; i <= 2; ++i) ring.push_back(a - rotated(way, direction(45.0 * i)));
  ring.push_back(ring.front());
  Area area;
  area.add_ring(ring);
  return area;
}

}  // namespace frond::plot
