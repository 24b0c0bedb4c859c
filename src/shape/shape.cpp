// A curve is flattened in equal steps of its parameter, and Wang's formula gives their number from the control points
// alone. That costs one evaluation a point, and gives more points than needed where the bend is uneven.
#include "shape/shape.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace frond {
namespace {

/// Bounds the work for a curve at a huge zoom. Past it, the tolerance is not met.
constexpr int most_flattening_steps = 4096;

}  // namespace

std::vector<Point> flatten(const Contour& contour, const Affine& map, double tolerance, bool close) {
  std::vector<Point> points{map(contour.start)};
  for (const Curve& curve : contour.curves) {
    const Point from = points.back();
    const Point to = map(curve.end);
    if (!curve.straight) {
      const Vec a = map(curve.control1) - from;
      const Vec b = map(curve.control2) - from;
      const Vec c = to - from;
      // Wang's bound: n even steps stay within 3/4 of the largest second difference over n squared.
      const double bend = std::max(length(b - a * 2), length(c - b * 2 + a));
      const double wanted = std::ceil(std::sqrt(0.75 * bend / tolerance));
      const int steps = wanted < most_flattening_steps ? static_cast<int>(wanted) : most_flattening_steps;
      for (int i = 1; i < steps; ++i) {
        const double t = static_cast<double>(i) / steps;
        points.push_back(from + (a * (3 * t * (1 - t) * (1 - t)) + b * (3 * t * t * (1 - t)) + c * (t * t * t)));
      }
    }
    points.push_back(to);
  }
  if (points.size() == 1 || (close && points.back() != points.front())) points.push_back(points.front());
  return points;
}

std::vector<Point> hull_of(const Shape& shape) {
  constexpr double tolerance = 1.0 / 2000;
  // A polygon stands for the round pen. Its sides touch the circle, so its corners lie outside by under 1 %.
  constexpr int pen_sides = 24;
  constexpr double side_angle = 360.0 / pen_sides;
  std::vector<Point> all;
  for (const ShapePart& part : shape.parts) {
    for (const Contour& contour : part.contours) {
      for (const Point p : convex_hull(flatten(contour, {}, tolerance, false))) {
        if (part.paint != Style::Paint::stroke) {
          all.push_back(p);
          continue;
        }
        const double corner_radius = part.width / 2 / direction(side_angle / 2).x;
        for (int i = 0; i < pen_sides; ++i) all.push_back(p + direction(side_angle * i) * corner_radius);
      }
    }
  }
  return convex_hull(std::move(all));
}

double count_curves(const Shape& shape) {
  double count = 0;
  for (const ShapePart& part : shape.parts) {
    for (const Contour& contour : part.contours) count += static_cast<double>(contour.curves.size() + 1);
  }
  return count;
}

Color color_of(const ShapePart& part, Color current) {
  Color color = part.color.value_or(current);
  color.alpha = static_cast<std::uint8_t>(std::lround(color.alpha * std::clamp(part.opacity, 0.0, 1.0)));
  return color;
}

}  // namespace frond
