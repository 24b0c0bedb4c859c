#include "base/curves.hpp"

#include <cassert>

namespace frond {
namespace {

/// Keeps a curve that a deep zoom has made enormous to a bounded cost.
constexpr int most_chords = 4096;

Point point_on(const Point* curve, double t) {
  const Vec a = curve[1] - curve[0];
  const Vec b = curve[2] - curve[0];
  const Vec c = curve[3] - curve[0];
  return curve[0] + (a * (3 * t * (1 - t) * (1 - t)) + b * (3 * t * t * (1 - t)) + c * (t * t * t));
}

/// Adds the points where one coordinate turns back: the roots of its derivative, a quadratic.
void add_turning_points(const Point* curve, double Point::*axis, Box& box) {
  const double first = curve[1].*axis - curve[0].*axis;
  const double middle = curve[2].*axis - curve[1].*axis;
  const double last = curve[3].*axis - curve[2].*axis;
  const double discriminant = middle * middle - first * last;
  if (discriminant < 0) return;
  const double half_linear = middle - first;
  const double q = -(half_linear + std::copysign(std::sqrt(discriminant), half_linear));
  for (const double t : {q / (first - 2 * middle + last), first / q}) {
    if (t > 0 && t < 1) box.add(point_on(curve, t));
  }
}

}  // namespace

bool has_curves(std::span<const Point> chain) {
  for (std::size_t i = 0; i + 1 < chain.size(); i += 3) {
    if (!is_straight(&chain[i])) return true;
  }
  return false;
}

// Wang's bound: n even steps stay within 3/4 of the largest second difference over n squared.
void flatten_curve(const Point* curve, double tolerance, std::vector<Point>& out) {
  const Vec a = curve[1] - curve[0];
  const Vec b = curve[2] - curve[0];
  const Vec c = curve[3] - curve[0];
  const double bend = std::max(length(b - a * 2), length(c - b * 2 + a));
  const double wanted = std::ceil(std::sqrt(0.75 * bend / tolerance));
  const int steps = wanted < most_chords ? static_cast<int>(wanted) : most_chords;
  for (int i = 1; i < steps; ++i) out.push_back(point_on(curve, static_cast<double>(i) / steps));
  out.push_back(curve[3]);
}

std::vector<Point> flatten_chain(std::span<const Point> chain, double tolerance) {
  assert(chain.size() % 3 == 1);
  std::vector<Point> points{chain[0]};
  for (std::size_t i = 0; i + 1 < chain.size(); i += 3) {
    is_straight(&chain[i]) ? points.push_back(chain[i + 3]) : flatten_curve(&chain[i], tolerance, points);
  }
  return points;
}

Box box_of_chain(std::span<const Point> chain) {
  Box box;
  box.add(chain[0]);
  for (std::size_t i = 0; i + 1 < chain.size(); i += 3) {
    box.add(chain[i + 3]);
    if (box.contains(chain[i + 1]) && box.contains(chain[i + 2])) continue;
    add_turning_points(&chain[i], &Point::x, box);
    add_turning_points(&chain[i], &Point::y, box);
  }
  return box;
}

}  // namespace frond
