// The `transform` attribute and the transform properties of CSS, in two dimensions. They apply in the order translate,
// rotate, scale, transform, about `transform-origin`. The property `transform` takes the place of the attribute.
#include "shape/svg/transform.hpp"

#include "base/length.hpp"
#include "base/text.hpp"
#include "shape/svg/values.hpp"

namespace frond::shapes::svg {
namespace {

using Words = std::vector<std::string_view>;

Affine shift_by(Vec v) { return {1, 0, 0, 1, v.x, v.y}; }

// In CSS a length or an angle needs a unit, unless it is 0.
bool lacks_unit(std::string_view word) { return parse_number(word).value_or(0) != 0; }

std::optional<double> css_length(std::string_view word, double whole) {
  return lacks_unit(word) ? std::nullopt : read_length(word, whole);
}

std::optional<double> css_angle(std::string_view word) { return lacks_unit(word) ? std::nullopt : parse_angle(word); }

std::optional<double> css_factor(std::string_view word) {
  return word.ends_with('%') ? read_length(word, 1) : parse_number(word);
}

/// "x", "x y" or "x y z". Without perspective, z changes nothing.
std::optional<Affine> css_translate(const Words& words, Vec box) {
  if (words.empty() || words.size() > 3 || (words.size() == 3 && !css_length(words[2], 0))) return std::nullopt;
  const std::optional<double> x = css_length(words[0], box.x);
  const std::optional<double> y = words.size() > 1 ? css_length(words[1], box.y) : 0.0;
  if (!x || !y) return std::nullopt;
  return shift_by({*x, *y});
}

std::optional<Affine> css_scale(const Words& words) {
  if (words.empty() || words.size() > 3 || !css_factor(words.back())) return std::nullopt;
  const std::optional<double> x = css_factor(words[0]);
  const std::optional<double> y = css_factor(words[words.size() > 1 ? 1 : 0]);
  if (!x || !y) return std::nullopt;
  return Affine{*x, 0, 0, *y, 0, 0};
}

/// An angle, alone or with the axis z.
std::optional<Affine> css_rotate(Words words) {
  if (words.size() == 2) std::erase(words, "z");
  const std::optional<double> angle = words.size() == 1 ? css_angle(words[0]) : std::nullopt;
  return angle ? transform_named("rotate", {*angle}) : std::nullopt;
}

std::optional<Affine> css_skew(std::string_view along_x, std::string_view along_y) {
  const std::optional<double> x = css_angle(along_x);
  const std::optional<double> y = css_angle(along_y);
  if (!x || !y) return std::nullopt;
  return Affine{1, direction(*y).y / direction(*y).x, direction(*x).y / direction(*x).x, 1, 0, 0};
}

std::optional<Affine> css_matrix(const Words& words) {
  std::vector<double> numbers;
  for (const std::string_view word : words) {
    const std::optional<double> number = parse_number(word);
    if (!number) return std::nullopt;
    numbers.push_back(*number);
  }
  return transform_named("matrix", numbers);
}

std::optional<Affine> css_function(std::string_view name, const Words& words, Vec box) {
  const std::size_t count = words.size();
  if (name == "matrix") return css_matrix(words);
  if (name == (count == 3 ? "translate3d" : "translate")) return css_translate(words, box);
  if (name == (count == 3 ? "scale3d" : "scale")) return css_scale(words);
  if (name == "skew" && count <= 2) return css_skew(words[0], count == 2 ? words[1] : "0");
  if (count != 1) return std::nullopt;
  if (name == "translatex") return css_translate({words[0], "0"}, box);
  if (name == "translatey") return css_translate({"0", words[0]}, box);
  if (name == "translatez") return css_translate({"0", "0", words[0]}, box);
  if (name == "scalex") return css_scale({words[0], "1"});
  if (name == "scaley") return css_scale({"1", words[0]});
  if (name == "rotate" || name == "rotatez") return css_rotate(words);
  if (name == "skewx") return css_skew(words[0], "0");
  if (name == "skewy") return css_skew("0", words[0]);
  return std::nullopt;
}

/// A list such as "translate(1px, 50%) rotate(0.25turn)", in lower case.
std::optional<Affine> css_transform(std::string_view text, Vec box) {
  Affine map;
  for (; !text.empty(); text = trim(text.substr(text.find(')') + 1))) {
    const std::size_t open = text.find('(');
    const std::size_t close = text.find(')');
    if (close == std::string_view::npos || open > close) return std::nullopt;
    Words words = split(text.substr(open + 1, close - open - 1), ',');
    for (std::string_view& word : words) word = trim(word);
    const std::optional<Affine> step = css_function(text.substr(0, open), words, box);
    if (!step) return std::nullopt;
    map = map * *step;
  }
  return map;
}

/// A position such as "center", "top left" or "10px 50%", from the corner of the box.
std::optional<Vec> css_origin(Words words, Vec box) {
  if (words.empty() || words.size() > 3) return std::nullopt;
  if (words.size() == 1) words.emplace_back("center");
  const bool keywords = is_letter(words[0].front()) && is_letter(words[1].front());
  if (keywords && (words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right"))
    std::swap(words[0], words[1]);
  const auto along = [](std::string_view word, std::string_view low, std::string_view high, double whole) {
    return read_length(word == low ? "0" : word == "center" ? "50%" : word == high ? "100%" : word, whole);
  };
  const std::optional<double> x = along(words[0], "left", "right", box.x);
  const std::optional<double> y = along(words[1], "top", "bottom", box.y);
  if (!x || !y) return std::nullopt;
  return Vec{*x, *y};
}

class TransformReader {
 public:
  TransformReader(Document& document, pugi::xml_node node, const Properties& properties)
      : document_(document), node_(node), properties_(properties) {}

  Affine read(Vec viewport, const std::function<Box()>& fill_box) {
    const Box box = reference_box(viewport, fill_box);
    const Vec size{box.width(), box.height()};
    Affine map;
    for (const char* name : {"translate", "rotate", "scale"}) map = map * property(name, size).value_or(Affine{});
    const std::optional<Affine> list = property("transform", size);
    map = map * (list ? *list : attribute());
    const Vec pivot = Vec{box.xmin, box.ymin} + origin(size);
    return shift_by(pivot) * map * shift_by(pivot * -1);
  }

 private:
  /// What percentages and the origin refer to.
  Box reference_box(Vec viewport, const std::function<Box()>& fill_box) {
    const std::string name = keyword_of(properties_, "transform-box");
    if (name.empty() || name == "view-box") return {0, 0, viewport.x, viewport.y};
    if (name != "fill-box" && name != "content-box") {
      document_.warn(node_, "a stamp cannot have the transform-box " + quoted_start(name) + ", so fill-box is used");
    }
    const Box box = fill_box();
    return box.empty() ? Box{0, 0, 0, 0} : box;
  }

  std::optional<Affine> property(std::string_view name, Vec size) {
    const std::string text = keyword_of(properties_, name);
    if (text.empty()) return std::nullopt;
    const std::optional<Affine> map = text == "none"        ? Affine{}
                                      : name == "translate" ? css_translate(words_of(text), size)
                                      : name == "rotate"    ? css_rotate(words_of(text))
                                      : name == "scale"     ? css_scale(words_of(text))
                                                            : css_transform(text, size);
    if (!map) warn_unread(document_, node_, name, properties_.at(name));
    return map;
  }

  Affine attribute() {
    const std::string_view text = node_.attribute("transform").value();
    const std::optional<Affine> map = read_transform(text);
    if (!map) warn_unread(document_, node_, "transform", text);
    return map.value_or(Affine{});
  }

  Vec origin(Vec size) {
    const std::string text = keyword_of(properties_, "transform-origin");
    if (text.empty()) return {0, 0};
    // Only the attribute may leave out units.
    const Words words = words_of(text);
    const bool from_css = properties_.at("transform-origin") != trim(node_.attribute("transform-origin").value());
    const bool valid = !from_css || std::none_of(words.begin(), words.end(), lacks_unit);
    const std::optional<Vec> point = valid ? css_origin(words, size) : std::nullopt;
    if (!point) warn_unread(document_, node_, "transform-origin", text);
    return point.value_or(Vec{0, 0});
  }

  Document& document_;
  pugi::xml_node node_;
  const Properties& properties_;
};

}  // namespace

Affine transform_of(Document& document, pugi::xml_node node, const Properties& properties, Vec viewport,
                    const std::function<Box()>& fill_box) {
  return TransformReader(document, node, properties).read(viewport, fill_box);
}

}  // namespace frond::shapes::svg
