#include "grammar/stamps/placement.hpp"

namespace frond::grammar {
namespace {

/// Adds the points inside a cubic curve at which it turns back in x or in y.
void add_turning_points(Box& box, Point from, const Arc& arc) {
  const Vec first = arc.control1 - from;
  const Vec second = arc.control2 - arc.control1;
  const Vec third = arc.end - arc.control2;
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
    for (Arc& arc : contour.arcs) arc = {map(arc.control1), map(arc.control2), map(arc.end), arc.straight};
  }
}

bool part_within(const ShapePart& part, double limit) {
  const Box box{-limit, -limit, limit, limit};
  const auto arc_within = [&](const Arc& arc) {
    return box.contains(arc.control1) && box.contains(arc.control2) && box.contains(arc.end);
  };
  return part.width <= limit && std::all_of(part.contours.begin(), part.contours.end(), [&](const Contour& contour) {
           return box.contains(contour.start) && std::all_of(contour.arcs.begin(), contour.arcs.end(), arc_within);
         });
}

std::size_t arc_count(const ShapePart& part) {
  std::size_t count = 0;
  for (const Contour& contour : part.contours) count += contour.arcs.size();
  return count;
}

Box ink_box(const ShapePart& part) {
  Box box;
  for (const Contour& contour : part.contours) {
    Point from = contour.start;
    box.add(from);
    for (const Arc& arc : contour.arcs) {
      if (!arc.straight) add_turning_points(box, from, arc);
      from = arc.end;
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

void stand_on_turtle(Shape& shape, const Box& ink) {
  const double scale = 1 / std::max(ink.width(), ink.height());
  for (ShapePart& part : shape.parts) {
    // In two steps, so that a small shape far from the origin keeps its digits.
    transform_part(part, {1, 0, 0, 1, -(ink.xmin + ink.xmax) / 2, -ink.ymax});
    transform_part(part, {0, scale, -scale, 0, 0, 0});
  }
  std::erase_if(shape.parts,
                [](const ShapePart& part) { return part.paint == Style::Paint::stroke && part.width == 0; });
}

}  // namespace frond::grammar
