#include "shape/svg/paint.hpp"

#include <fmt/format.h>

#include <array>

#include "base/color.hpp"
#include "base/text.hpp"
#include "shape/svg/properties.hpp"
#include "shape/svg/values.hpp"

namespace frond::shapes::svg {
namespace {

bool read_opacity(double& opacity, std::string_view value) {
  const std::optional<double> share = read_length(value, 1);
  if (share) opacity = std::clamp(*share, 0.0, 1.0);
  return share.has_value();
}

/// Sets `flag` to whether `word` is `yes`. False, with nothing set, when it is neither that nor one of `others`.
bool read_keyword(bool& flag, std::string_view word, std::string_view yes,
                  std::initializer_list<std::string_view> others) {
  if (word != yes && std::find(others.begin(), others.end(), word) == others.end()) return false;
  flag = word == yes;
  return true;
}

bool read_paint_order(bool& stroke_first, std::string_view order) {
  for (const std::string_view word : words_of(order)) {
    if (word != "normal" && word != "fill" && word != "stroke" && word != "markers") return false;
  }
  stroke_first = order.find("stroke") < order.find("fill");
  return true;
}

bool read_current_color(std::optional<Color>& color, std::string_view value) {
  const std::optional<CssColor> given = parse_css_color(value);
  if (given && !given->current) color = given->color;
  return given.has_value();
}

}  // namespace

Paint PaintReader::apply(Paint paint, pugi::xml_node node, const Properties& properties, double diagonal) {
  paint.non_scaling = false;
  for (const auto& [name, value] : properties) {
    const Property* property = find_property(name);
    if (property == nullptr && node == document_.root() && is_page_layout(name)) continue;
    if (property == nullptr || !property->way_around.empty()) {
      warn_ignored(document_, node, name, value);
    } else if (!read_property(paint, node, name, value, diagonal)) {
      warn_unread(document_, node, name, value);
    }
  }
  return paint;
}

bool PaintReader::read_property(Paint& paint, pugi::xml_node node, std::string_view name, std::string_view value,
                                double diagonal) {
  const std::string word = lower(value);
  if (name == "fill") return read_ink(paint.fill, node, value);
  if (name == "stroke") return read_ink(paint.stroke, node, value);
  if (name == "color") return read_current_color(paint.color, value);
  if (name == "fill-opacity") return read_opacity(paint.fill.opacity, value);
  if (name == "stroke-opacity") return read_opacity(paint.stroke.opacity, value);
  if (name == "fill-rule") return read_keyword(paint.even_odd, word, "evenodd", {"nonzero"});
  if (name == "visibility") return read_keyword(paint.visible, word, "visible", {"hidden", "collapse"});
  if (name == "stroke-linecap") return read_keyword(paint.round_caps, word, "round", {"butt", "square"});
  if (name == "stroke-linejoin") return read_keyword(paint.round_joins, word, "round", {"miter", "bevel"});
  if (name == "vector-effect") return read_keyword(paint.non_scaling, word, "non-scaling-stroke", {"none"});
  if (name == "paint-order") return read_paint_order(paint.stroke_first, word);
  if (name == "opacity") {
    double opacity = 1;
    if (!read_opacity(opacity, value)) return false;
    paint.opacity *= opacity;
  } else if (name == "stroke-width") {
    const double width = read_length(value, diagonal).value_or(-1);
    if (width < 0) return false;
    paint.stroke_width = width;
  } else if (name == "font" || name == "font-size") {
    paint.font_sized = word != "medium" && word != "16px";
  }
  return true;  // The others are not about paint.
}

bool PaintReader::read_ink(PaintSource& ink, pugi::xml_node node, std::string_view value) {
  const std::string plain = lower(trim(value.substr(0, value.find("icc-color"))));
  if (plain == "none" || plain == "currentcolor") {
    ink = {plain != "none", std::nullopt, ink.opacity, plain != "none"};
  } else if (plain.starts_with("url(")) {
    read_reference(ink, node, value);
  } else if (const std::optional<Color> color = parse_color(plain)) {
    ink = {true, color, ink.opacity};
  } else {
    return false;
  }
  return true;
}

void PaintReader::read_reference(PaintSource& ink, pugi::xml_node node, std::string_view value) {
  std::string_view reference = trim(value.substr(4, value.find(')') - 4));
  if (reference.size() > 2 && (reference.front() == '"' || reference.front() == '\'')) {
    reference = reference.substr(1, reference.size() - 2);
  }
  const pugi::xml_node server = document_.find(reference);
  ink = {true, mean_of_stops(server), ink.opacity};
  // An Inkscape swatch is a gradient of one stop, and loses nothing.
  if (ink.color && (server.attribute("inkscape:swatch") || server.attribute("osb:paint"))) return;
  const std::string what = server ? fmt::format("<{}>", tag_of(server)) : "missing paint";
  document_.warn(node,
                 fmt::format("a stamp cannot be painted with the {} {}, so {} is used", what, quoted_start(reference),
                             ink.color ? "its average colour" : "the turtle's colour"),
                 "give the shape a flat colour");
}

std::optional<Color> PaintReader::mean_of_stops(pugi::xml_node gradient) {
  // Inkscape keeps the stops in a second gradient, which the first one points to.
  constexpr int most_hops = 8;  // Ends a cycle of references.
  for (int hops = 0; hops < most_hops && !gradient.first_child(); ++hops) gradient = document_.find(href_of(gradient));
  const auto [known, is_new] = means_.try_emplace(gradient);
  if (!is_new) return known->second;
  std::array<double, 4> sums{};
  int count = 0;
  for (const pugi::xml_node stop : gradient.children()) {
    if (tag_of(stop) != "stop") continue;
    Properties properties = sheet_.properties_of(stop);
    const Color color = parse_color(properties["stop-color"]).value_or(Color{});
    double opacity = 1;
    read_opacity(opacity, properties["stop-opacity"]);
    sums = {sums[0] + color.red, sums[1] + color.green, sums[2] + color.blue, sums[3] + color.alpha * opacity};
    ++count;
  }
  const auto mean = [&](std::size_t i) { return static_cast<std::uint8_t>(std::lround(sums.at(i) / count)); };
  if (count > 0) known->second = Color{mean(0), mean(1), mean(2), mean(3)};
  return known->second;
}

}  // namespace frond::shapes::svg
