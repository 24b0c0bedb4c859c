#include "shape/anchor.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace frond::shapes {
namespace {

/// Adds the extrema of a cubic curve: the points inside it where the derivative of x or of y, a quadratic, is 0.
void add_turning_points(Box& box, Point from, const Curve& curve) {
  const Vec first = curve.control1 - from;
  const Vec second = curve.control2 - curve.control1;
  const Vec third = curve.end - curve.control2;
  // The curve is from + 3 first t + 3 b t^2 + a t^3.
  const Vec a = third - second * 2 + first;
  const Vec b = second - first;
  for (const auto axis : {&Vec::x, &Vec::y}) {
    const double discriminant = b.*axis * b.*axis - a.*axis * first.*axis;
    if (discriminant < 0) continue;
    // This form of the two roots stays accurate when the curve is nearly quadratic.
    const double q = -(b.*axis + std::copysign(std::sqrt(discriminant), b.*axis));
    for (const double t : {q / a.*axis, first.*axis / q}) {
      if (t > 0 && t < 1) box.add(from + (first * 3 + (b * 3 + a * t) * t) * t);
    }
  }
}

}  // namespace

void transform_part(ShapePart& part, const Affine& map) {
  // A pen stays round, so under an uneven scale it keeps its area.
  part.width *= std::sqrt(std::abs(map.a * map.d - map.b * map.c));
  for (Contour& contour : part.contours) {
    contour.start = map(contour.start);
    for (Curve& curve : contour.curves)
      curve = {map(curve.control1), map(curve.control2), map(curve.end), curve.straight};
  }
}

bool part_within(const ShapePart& part, double limit) {
  const Box box{-limit, -limit, limit, limit};
  const auto curve_within = [&](const Curve& curve) {
    return box.contains(curve.control1) && box.contains(curve.control2) && box.contains(curve.end);
  };
  return part.width <= limit && std::all_of(part.contours.begin(), part.contours.end(), [&](const Contour& contour) {
           return box.contains(contour.start) &&
                  std::all_of(contour.curves.begin(), contour.curves.end(), curve_within);
         });
}

std::size_t curve_count(const ShapePart& part) {
  std::size_t count = 0;
  for (const Contour& contour : part.contours) count += contour.curves.size();
  return count;
}

Box ink_box(const ShapePart& part) {
  Box box;
  for (const Contour& contour : part.contours) {
    Point from = contour.start;
    box.add(from);
    for (const Curve& curve : contour.curves) {
      if (!curve.straight) add_turning_points(box, from, curve);
      from = curve.end;
      box.add(from);
    }
  }
  return box.grown(part.width / 2);
}

Box ink_box(const Shape& shape) {
  Box all;
  for (const ShapePart& part : shape.parts) all.add(ink_box(part));
  return all;
}

void anchor_at_turtle(Shape& shape, const Box& ink) {
  assert(std::max(ink.width(), ink.height()) > 0 && "a shape with nothing to draw is refused");
  const double scale = 1 / std::max(ink.width(), ink.height());
  for (ShapePart& part : shape.parts) {
    // In two steps, so that a small shape far from the origin keeps its digits.
    transform_part(part, {1, 0, 0, 1, -(ink.xmin + ink.xmax) / 2, -ink.ymax});
    transform_part(part, {0, scale, -scale, 0, 0, 0});
  }
  std::erase_if(shape.parts,
                [](const ShapePart& part) { return part.paint == Style::Paint::stroke && part.width == 0; });
}

}  // namespace frond::shapes
