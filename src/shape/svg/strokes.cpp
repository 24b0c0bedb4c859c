#include "shape/svg/strokes.hpp"

#include <cassert>
#include <cmath>
#include <utility>

#include "shape/anchor.hpp"
#include "shape/stroke_outline.hpp"

namespace frond::shapes::svg {
namespace {

// The shape's longer side, divided by each of these, is a length.
constexpr double visible_overhang = 200;   ///< A cap or a corner that sticks out less gets no warning.
constexpr double visible_widening = 1000;  ///< A stroke whose width varies less stays a stroke.
constexpr double outline_precision = 4000;

/// A map that stretches no direction this many times as much as another counts as even.
constexpr double uneven_ratio = 1.01;

/// The least and the most that a map lengthens anything: its singular values.
std::pair<double, double> stretches_of(const Affine& map) {
  const double turning = std::hypot(map.a + map.d, map.b - map.c) / 2;
  const double mirroring = std::hypot(map.a - map.d, map.b + map.c) / 2;
  return {std::abs(turning - mirroring), turning + mirroring};
}

/// One warning is enough, as a file seldom mixes styles.
void warn_of_sharp_strokes(Document& document, const Shape& shape, std::span<const GivenStroke> strokes, double size) {
  for (const GivenStroke& stroke : strokes) {
    for (const Contour& contour : stroke.contours) {
      const double overhang = overhang_of(contour, stroke.paint.round_caps, stroke.paint.round_joins);
      if (overhang * shape.parts[stroke.part].width < size / visible_overhang) continue;
      return document.warn(stroke.node, "the ends and corners of a stamp's strokes are drawn round",
                           "set stroke-linecap and stroke-linejoin to round, or convert the strokes to paths");
    }
  }
}

std::optional<ShapePart> outlined(ShapePart part, const GivenStroke& stroke, double tolerance,
                                  std::size_t most_curves) {
  std::optional<std::vector<Contour>> outline =
      stroke_outline(stroke.contours, stroke.paint.stroke_width, tolerance, most_curves);
  if (!outline) return std::nullopt;
  part.contours = std::move(*outline);
  part.paint = Style::Paint::fill;
  part.width = 0;
  part.outlined_stroke = true;
  transform_part(part, stroke.map);
  if (curve_count(part) > most_curves || !part_within(part, largest_coordinate)) return std::nullopt;
  return part;
}

}  // namespace

void outline_uneven_strokes(Document& document, Shape& shape, std::span<const GivenStroke> strokes, double size,
                            std::size_t most_curves) {
  warn_of_sharp_strokes(document, shape, strokes, size);
  std::size_t room = most_curves;
  for (const ShapePart& part : shape.parts) {
    assert(curve_count(part) <= room);
    room -= curve_count(part);
  }
  for (const GivenStroke& stroke : strokes) {
    const auto [least, most] = stretches_of(stroke.map);
    const bool even =
        most < least * uneven_ratio || (most - least) * stroke.paint.stroke_width < size / visible_widening;
    if (even || stroke.paint.non_scaling) continue;
    ShapePart& part = shape.parts[stroke.part];
    if (std::optional<ShapePart> outline = outlined(part, stroke, size / outline_precision / most, room)) {
      room = room + curve_count(part) - curve_count(*outline);
      part = std::move(*outline);
    } else {
      room = 0;  // So that no more work is spent in vain.
      document.warn(stroke.node, "this stroke is scaled unevenly and its outline is too large, so it gets one width",
                    "simplify the stamp, or apply the transform to the path");
    }
  }
}

}  // namespace frond::shapes::svg
