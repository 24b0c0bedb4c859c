// Moving a drawing to where the turtle holds it.
#pragma once

#include "shape/shape.hpp"

namespace frond::shapes {

/// The attribute of an <svg> whose coordinates are a stamp's own already, so that reading changes no digit.
inline constexpr const char* placed_attribute = "data-frond-placed";

/// The attribute of a <path> there that is the outline of a stroke.
inline constexpr const char* outlined_attribute = "data-frond-stroke";

/// Squares of coordinates and of their ratios stay finite within this.
inline constexpr double largest_coordinate = 1e50;

void transform_part(ShapePart& part, const Affine& map);

std::size_t curve_count(const ShapePart& part);

/// Whether every number of the part is at most `limit` in size. Never true of one that is not a number.
bool part_within(const ShapePart& part, double limit);

/// The exact bounds of all curves, with their stroke widths.
Box ink_box(const ShapePart& part);
Box ink_box(const Shape& shape);

/// Turns up into +x, moves the middle of the lower edge of `ink` to the origin, and makes its longer side 1.
void anchor_at_turtle(Shape& shape, const Box& ink);

}  // namespace frond::shapes
