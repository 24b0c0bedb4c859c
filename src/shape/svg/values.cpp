#include "shape/svg/values.hpp"

#include <fast_float/fast_float.h>

#include "base/length.hpp"
#include "base/text.hpp"

namespace frond::shapes::svg {
namespace {

Affine rotation_about(double degrees, Point centre) {
  const Vec v = direction(degrees);
  return Affine{v.x, v.y, -v.y, v.x, centre.x, centre.y} * Affine{1, 0, 0, 1, -centre.x, -centre.y};
}

}  // namespace

std::optional<Affine> transform_named(std::string_view name, const std::vector<double>& v) {
  const auto slope = [](double degrees) { return direction(degrees).y / direction(degrees).x; };
  const std::size_t n = v.size();
  if (name == "matrix" && n == 6) return Affine{v[0], v[1], v[2], v[3], v[4], v[5]};
  if (name == "translate" && (n == 1 || n == 2)) return Affine{1, 0, 0, 1, v[0], n == 2 ? v[1] : 0};
  if (name == "scale" && (n == 1 || n == 2)) return Affine{v[0], 0, 0, v.back(), 0, 0};
  if (name == "rotate" && (n == 1 || n == 3)) return rotation_about(v[0], n == 3 ? Point{v[1], v[2]} : Point{0, 0});
  if (name == "skewX" && n == 1) return Affine{1, 0, slope(v[0]), 1, 0, 0};
  if (name == "skewY" && n == 1) return Affine{1, slope(v[0]), 0, 1, 0, 0};
  return std::nullopt;
}

std::string_view Scanner::rest() {
  while (!rest_.empty() && (is_space(rest_.front()) || rest_.front() == ',')) rest_.remove_prefix(1);
  return rest_;
}

std::optional<double> Scanner::number() {
  std::string_view text = rest();
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::invalid_argument || !std::isfinite(value)) return std::nullopt;
  skip(static_cast<std::size_t>(end - rest_.data()));
  return value;
}

std::optional<double> Scanner::flag() {
  const std::string_view text = rest();
  if (!text.starts_with('0') && !text.starts_with('1')) return std::nullopt;
  skip(1);
  return text.front() - '0';
}

std::optional<double> read_length(std::string_view text, double whole) {
  constexpr double pica = 16;  // Also an em at the default font size.
  Scanner scanner(trim(text));
  const std::optional<double> value = scanner.number();
  if (!value) return std::nullopt;
  const std::string_view unit = scanner.rest();
  if (unit == "%") return *value * whole / 100;
  if (unit == "pc" || unit == "em") return *value * pica;
  return parse_length(text);
}

std::optional<Affine> read_transform(std::string_view text) {
  Affine map;
  if (trim(text) == "none") return map;
  for (Scanner scanner(text); !scanner.rest().empty();) {
    const std::size_t open = scanner.rest().find('(');
    if (open == std::string_view::npos) return std::nullopt;
    const std::string_view name = trim(scanner.rest().substr(0, open));
    scanner.skip(open + 1);
    std::vector<double> arguments;
    while (const std::optional<double> value = scanner.number()) arguments.push_back(*value);
    const std::optional<Affine> step = transform_named(name, arguments);
    if (!step || !scanner.rest().starts_with(')')) return std::nullopt;
    scanner.skip(1);
    map = map * *step;
  }
  return map;
}

std::optional<Box> read_view_box(std::string_view text) {
  Scanner scanner(text);
  std::vector<double> v;
  while (const std::optional<double> value = scanner.number()) v.push_back(*value);
  if (v.size() != 4 || v[2] <= 0 || v[3] <= 0) return std::nullopt;
  return Box{v[0], v[1], v[0] + v[2], v[1] + v[3]};
}

Affine fit_view_box(const Box& view, Vec size, std::string_view aspect) {
  const auto says = [aspect](std::string_view word) { return aspect.find(word) != std::string_view::npos; };
  Vec scale{size.x / view.width(), size.y / view.height()};
  if (!says("none")) scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const Vec align{says("xMin") ? 0 : says("xMax") ? 1 : 0.5, says("YMin") ? 0 : says("YMax") ? 1 : 0.5};
  const Vec shift{(size.x - view.width() * scale.x) * align.x, (size.y - view.height() * scale.y) * align.y};
  return {scale.x, 0, 0, scale.y, shift.x - view.xmin * scale.x, shift.y - view.ymin * scale.y};
}

}  // namespace frond::shapes::svg
