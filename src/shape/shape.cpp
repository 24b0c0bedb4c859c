// A curve is flattened in equal steps of its parameter, and Wang's formula gives their number from the control points
// alone. That costs one evaluation a point, and gives more points than needed where the bend is uneven.
#include "shape/shape.hpp"

#include <array>

#include "base/curves.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace frond {

std::vector<Point> flatten(const Contour& contour, const Affine& map, double tolerance, bool close) {
  std::vector<Point> points{map(contour.start)};
  for (const Curve& curve : contour.curves) {
    if (curve.straight) {
      points.push_back(map(curve.end));
      continue;
    }
    const std::array mapped{points.back(), map(curve.control1), map(curve.control2), map(curve.end)};
    flatten_curve(mapped.data(), tolerance, points);
  }
  if (points.size() == 1 || (close && points.back() != points.front())) points.push_back(points.front());
  return points;
}

void read_chain(std::span<const Point> chain, Contour& contour) {
  contour.start = chain[0];
  contour.curves.clear();
  for (std::size_t i = 0; i + 1 < chain.size(); i += 3)
    contour.curves.push_back({chain[i + 1], chain[i + 2], chain[i + 3], is_straight(&chain[i])});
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
