#include "shape/svg/strokes.hpp"

#include <cassert>

#include "shape/anchor.hpp"
#include "shape/stroke_outline.hpp"

namespace frond::shapes::svg {
namespace {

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
      const double reach = sharpness_of(contour, stroke.paint.round_caps, stroke.paint.round_joins);
      if (reach * shape.parts[stroke.part].width < size / 200) continue;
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

void settle_strokes(Document& document, Shape& shape, std::span<const GivenStroke> strokes, double size,
                    std::size_t most_curves) {
  warn_of_sharp_strokes(document, shape, strokes, size);
  std::size_t room = most_curves;
  for (const ShapePart& part : shape.parts) {
    assert(curve_count(part) <= room);
    room -= curve_count(part);
  }
  for (const GivenStroke& stroke : strokes) {
    const auto [least, most] = stretches_of(stroke.map);
    const bool even = most < least * 1.01 || (most - least) * stroke.paint.stroke_width < size / 1000;
    if (even || stroke.paint.non_scaling) continue;
    ShapePart& part = shape.parts[stroke.part];
    if (std::optional<ShapePart> outline = outlined(part, stroke, size / 4000 / most, room)) {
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
