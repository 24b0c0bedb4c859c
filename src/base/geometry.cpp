#include "base/geometry.hpp"

#include <numbers>

namespace frond {

// Range reduction in degrees, where it is exact: whole quarter turns only swap coordinates and change signs. Writing
// 0 - y for -y avoids a negative zero.
Vec direction(double degrees) {
  constexpr double largest_unreduced = 1e9;  // Its quarter turns fit in any long.
  if (!(std::abs(degrees) < largest_unreduced)) degrees = std::isfinite(degrees) ? std::fmod(degrees, 360) : 0;
  const auto quarters = static_cast<long>(degrees / 90 + (degrees < 0 ? -0.5 : 0.5));
  const double rest = degrees - 90 * static_cast<double>(quarters);
  const double radians = rest * (std::numbers::pi / 180);
  Vec v{std::cos(radians), std::sin(radians)};
  if (std::abs(rest) == 30) v.y = std::copysign(0.5, rest);
  if (std::abs(rest) == 45) v.y = std::copysign(v.x, rest);
  switch (quarters & 3) {
    case 0: return v;
    case 1: return {0 - v.y, v.x};
    case 2: return {-v.x, 0 - v.y};
    default: return {v.y, -v.x};
  }
}

double distance_to_segment(Point p, Point a, Point b) {
  const Vec along = b - a;
  const double squared = dot(along, along);
  return distance(p, squared > 0 ? a + along * std::clamp(dot(p - a, along) / squared, 0.0, 1.0) : a);
}

// Andrew's monotone chain, in O(n log n): the lower chain from left to right, and then the upper one back.
std::vector<Point> convex_hull(std::vector<Point> points) {
  std::sort(points.begin(), points.end(), [](Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) return points;
  std::vector<Point> hull;
  const auto chain = [&hull](auto begin, auto end) {
    const std::size_t first = hull.size();
    for (auto p = begin; p != end; ++p) {
      while (hull.size() >= first + 2 && cross(hull.back() - hull[hull.size() - 2], *p - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(*p);
    }
    hull.pop_back();
  };
  chain(points.begin(), points.end());
  chain(points.rbegin(), points.rend());
  return hull;
}

// The shoelace formula, about the first point so that a ring far from the origin loses no precision.
double twice_area(std::span<const Point> ring) {
  double sum = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) sum += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return sum;
}

// One pass with a stack, in linear time: a corner where the way turns straight back is dropped, which may
// uncover another. Then the same is done across the ring's seam.
void remove_spikes(std::vector<Point>& ring) {
  constexpr double close = 1e-7;  // Above rounding, and far below what any output shows.
  const auto turns_back = [](Point a, Point b, Point c) {
    return dot(b - a, c - b) < 0 && std::abs(cross(b - a, c - b)) <= close * (distance(a, b) + distance(b, c));
  };
  std::size_t size = 0;
  for (const Point point : ring) {
    bool dropped = false;
    for (; size >= 2 && turns_back(ring[size - 2], ring[size - 1], point); --size) dropped = true;
    if (!dropped || distance(ring[size - 1], point) > close) ring[size++] = point;
  }
  // A triangle, the smallest ring with an area, has 4 points.
  std::size_t first = 0;
  while (size - first >= 4 && turns_back(ring[size - 2], ring[first], ring[first + 1])) {
    ring[size - 1] = ring[++first];
    if (distance(ring[size - 2], ring[first]) <= close) --size;
    while (size - first >= 4 && turns_back(ring[size - 3], ring[size - 2], ring[first])) --size;
    ring[size - 1] = ring[first];
  }
  if (size - first < 4) return ring.clear();
  ring[size - 1] = ring[first];
  ring.resize(size);
  ring.erase(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(first));
}

}  // namespace frond
