#include "shape/svg/outline.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "shape/svg/path.hpp"
#include "shape/svg/values.hpp"

namespace frond::shapes::svg {
namespace {

/// Also an ellipse, when the radii are half the sides.
void add_rounded_box(PathBuilder& path, Point corner, Vec size, Vec radii) {
  if (!(size.x > 0 && size.y > 0)) return;
  radii = radii.x > 0 && radii.y > 0 ? Vec{std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2)} : Vec{0, 0};
  const Vec flat = size - radii * 2;
  const auto side = [&](Vec straight, Vec round) {
    if (straight.x != 0 || straight.y != 0) path.line(path.position() + straight);
    path.arc(radii, 0, false, true, path.position() + round);
  };
  path.move(corner + Vec{radii.x, 0});
  side({flat.x, 0}, {radii.x, radii.y});
  side({0, flat.y}, {-radii.x, radii.y});
  side({-flat.x, 0}, {-radii.x, -radii.y});
  side({0, -flat.y}, {radii.x, -radii.y});
  path.close();
}

/// Returns what it could not read.
std::string_view add_point_list(PathBuilder& path, std::string_view points, bool closed) {
  Scanner scanner(points);
  std::size_t count = 0;
  std::string_view rest = scanner.rest();
  for (; !rest.empty(); rest = scanner.rest()) {
    const std::optional<double> x = scanner.number();
    const std::optional<double> y = scanner.number();
    if (!x || !y) break;
    count++ == 0 ? path.move({*x, *y}) : path.line({*x, *y});
  }
  if (closed && count > 1) path.close();
  return rest;
}

}  // namespace

std::optional<double> length_attribute(Document& document, pugi::xml_node node, const char* name, double whole) {
  const std::string_view text = trim(node.attribute(name).value());
  if (text.empty() || text == "auto") return std::nullopt;
  const std::optional<double> value = read_length(text, whole);
  if (!value) document.warn(node, fmt::format("the {} {} cannot be read", name, quoted_start(text)));
  return value;
}

std::optional<std::vector<Contour>> outline_of(Document& document, pugi::xml_node node, Vec viewport) {
  const auto pair = [&](const char* x, const char* y) {
    return Vec{length_attribute(document, node, x, viewport.x).value_or(0),
               length_attribute(document, node, y, viewport.y).value_or(0)};
  };
  const auto point = [&](const char* x, const char* y) { return Point{0, 0} + pair(x, y); };
  const auto radii = [&] {  // One that is missing is the same as the other.
    const std::optional<double> x = length_attribute(document, node, "rx", viewport.x);
    const std::optional<double> y = length_attribute(document, node, "ry", viewport.y);
    return Vec{x.value_or(y.value_or(0)), y.value_or(x.value_or(0))};
  };

  const std::string_view tag = tag_of(node);
  PathBuilder path;
  std::string_view unread;
  if (tag == "path") {
    unread = read_path_data(node.attribute("d").value(), path);
  } else if (tag == "polygon" || tag == "polyline") {
    unread = add_point_list(path, node.attribute("points").value(), tag == "polygon");
  } else if (tag == "rect") {
    add_rounded_box(path, point("x", "y"), pair("width", "height"), radii());
  } else if (tag == "circle" || tag == "ellipse") {
    const double r = length_attribute(document, node, "r", diagonal_of(viewport)).value_or(0);
    const Vec half = tag == "circle" ? Vec{r, r} : radii();
    add_rounded_box(path, point("cx", "cy") - half, half * 2, half);
  } else if (tag == "line") {
    path.move(point("x1", "y1"));
    path.line(point("x2", "y2"));
  } else {
    return std::nullopt;
  }
  if (!unread.empty()) {
    document.warn(node, fmt::format("the <{}> is cut short where it cannot be read, at {}", tag, quoted_start(unread)));
  }
  return path.take();
}

}  // namespace frond::shapes::svg
