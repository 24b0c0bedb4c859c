// The outline of a stamp.
#pragma once

#include <optional>
#include <vector>

#include "base/geometry.hpp"

namespace frond {

/// One piece of a contour, from wherever the last one ended: a cubic Bézier curve or a straight line.
struct Curve {
  Point control1;
  Point control2;
  Point end;
  bool straight;  ///< The controls are then unused.
};

struct Contour {
  Point start{};
  std::vector<Curve> curves;
  bool closed = false;  ///< A fill is closed whatever this says.
};

/// Contours that are painted together.
struct ShapePart {
  std::vector<Contour> contours;
  Style::Paint paint = Style::Paint::fill;
  std::optional<Color> color;    ///< Without it the part takes the colour that the turtle stamps with.
  double opacity = 1;            ///< Multiplies the alpha of whichever colour it gets.
  double width = 0;              ///< Of a stroke, in the shape's units.
  bool outlined_stroke = false;  ///< This fill stands for a stroke, so a stamp's `fill=` does not colour it.
};

/// A shape as it lies on a page (y down) when the turtle stands at (0,0), heads toward +x, and stamps at size 1.
/// Parts are painted in order.
struct Shape {
  std::vector<ShapePart> parts;
};

/// The contour under `map` as a polyline that is within `tolerance` of it. A closed one repeats its first point.
std::vector<Point> flatten(const Contour& contour, const Affine& map, double tolerance, bool close);

/// Gives `contour` the start and the curves of a chain (base/curves.hpp).
void read_chain(std::span<const Point> chain, Contour& contour);

/// A convex polygon around all the shape's ink, stroke widths included, to within 1/2000 of a unit.
std::vector<Point> hull_of(const Shape& shape);

/// How many lines and curves it has, with one more for the start of each contour.
double count_curves(const Shape& shape);

/// The colour of a part when the turtle stamps with `current`.
Color color_of(const ShapePart& part, Color current);

}  // namespace frond
