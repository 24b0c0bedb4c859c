// Writes a shape as SVG that reads back to the last digit.
#include <fmt/format.h>

#include "base/color.hpp"
#include "base/text.hpp"
#include "shape/anchor.hpp"
#include "shape/stamps.hpp"

namespace frond::shapes {
namespace {

std::string exact_path_data(const std::vector<Contour>& contours) {
  const auto pair = [](Point p) { return shortest(p.x) + "," + shortest(p.y); };
  std::string data;
  for (const Contour& contour : contours) {
    data += fmt::format("M{}", pair(contour.start));
    for (const Curve& curve : contour.curves) {
      data += curve.straight ? fmt::format("L{}", pair(curve.end))
                             : fmt::format("C{} {} {}", pair(curve.control1), pair(curve.control2), pair(curve.end));
    }
    if (contour.closed) data += 'Z';
  }
  return data;
}

std::string exact_paint(const ShapePart& part) {
  std::string color = part.color ? to_hex(*part.color) : "currentColor";
  if (part.color && part.color->alpha != 255) color += fmt::format("{:02x}", part.color->alpha);
  std::string out = part.paint == Style::Paint::stroke
                        ? fmt::format("fill='none' stroke='{}' stroke-width='{}'", color, shortest(part.width))
                        : fmt::format("fill='{}'", color);
  if (part.paint == Style::Paint::fill_even_odd) out += " fill-rule='evenodd'";
  if (part.outlined_stroke) out += fmt::format(" {}=''", outlined_attribute);
  if (part.opacity != 1) out += fmt::format(" opacity='{}'", shortest(part.opacity));
  return out;
}

}  // namespace

std::string to_inline_svg(const Shape& shape) {
  std::string out = fmt::format("<svg {}=''>", placed_attribute);
  for (const ShapePart& part : shape.parts) {
    out += fmt::format("<path {} d='{}'/>", exact_paint(part), exact_path_data(part.contours));
  }
  return out + "</svg>";
}

}  // namespace frond::shapes
