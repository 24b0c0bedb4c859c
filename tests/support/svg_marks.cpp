#include "support/svg_marks.hpp"

#include <fast_float/fast_float.h>
#include <gtest/gtest.h>

#include <map>
#include <pugixml.hpp>

#include "base/color.hpp"
#include "base/text.hpp"

namespace frond::test {
namespace {

std::vector<double> take_numbers(std::string_view& text) {
  std::vector<double> numbers;
  while (!text.empty() && !is_letter(text[0])) {
    double value = 0;
    const auto [end, error] =
        fast_float::from_chars(text.data(), text.data() + text.size(), value, fast_float::chars_format::fixed);
    if (error == std::errc()) numbers.push_back(value);
    text.remove_prefix(error == std::errc() ? end - text.data() : 1);
  }
  return numbers;
}

Affine transform_of(std::string_view text) {
  if (text.empty()) return {};
  std::string_view rest = text.substr(text.find('('));
  std::vector<double> n = take_numbers(rest);
  EXPECT_EQ(rest, "");
  n.resize(6);
  if (text.starts_with("matrix")) return {n[0], n[1], n[2], n[3], n[4], n[5]};
  if (text.starts_with("scale")) return {.a = n[0], .d = n[0]};
  EXPECT_TRUE(text.starts_with("rotate"));
  return Affine::along({n[1], n[2]}, Point{n[1], n[2]} + direction(n[0])) * Affine{.e = -n[1], .f = -n[2]};
}

struct Inherited {
  Affine map;
  std::string stroke = "none";
  std::string fill = "black";
  double width = 1;
  std::size_t nesting = 0;
};

void read_data(std::string_view data, const Inherited& state, SvgPicture& out) {
  const bool line = state.stroke != "none";
  EXPECT_NE(line, state.fill != "none");
  const std::string paint =
      line ? "stroke " + to_hex(parse_color(state.stroke).value()) : "fill " + to_hex(parse_color(state.fill).value());
  const double width = line ? state.width * length({state.map.a, state.map.b}) : 0;
  Point at{0, 0};
  Point start = at;
  const auto go = [&](Point to) {
    out.marks.push_back({state.map(std::exchange(at, to)), state.map(to), paint, width});
  };
  while (!data.empty()) {
    const char letter = data[0];
    data.remove_prefix(1);
    const std::vector<double> n = take_numbers(data);
    if (letter == 'z') go(start);
    for (std::size_t i = 0; i < n.size() && (letter == 'H' || letter == 'V'); ++i)
      go(letter == 'H' ? Point{n[i], at.y} : Point{at.x, n[i]});
    if (letter == 'H' || letter == 'V') continue;
    const bool single = letter == 'h' || letter == 'v';
    Point base = at;
    for (std::size_t i = 0; i < n.size(); i += single ? 1 : 2) {
      if (letter != 'c' || i % 6 == 0) base = at;
      const Point to = base + (letter == 'h' ? Vec{n[i], 0} : letter == 'v' ? Vec{0, n[i]} : Vec{n[i], n.at(i + 1)});
      if (i == 0 && (letter == 'm' || letter == 'M')) {
        at = start = to;
      } else {
        go(to);
      }
    }
  }
}

void read_node(pugi::xml_node node, Inherited state, const std::map<std::string, pugi::xml_node>& ids,
               SvgPicture& out) {
  const std::string_view name = node.name();
  if (name == "defs" || std::string_view(node.attribute("display").value()) == "none") return;
  state.map = state.map * transform_of(node.attribute("transform").value());
  if (const pugi::xml_attribute stroke = node.attribute("stroke")) state.stroke = stroke.value();
  if (const pugi::xml_attribute fill = node.attribute("fill")) state.fill = fill.value();
  state.width = node.attribute("stroke-width").as_double(state.width);
  if (name == "path") read_data(node.attribute("d").value(), state, out);
  if (name == "use") {
    state.map = state.map * Affine{.e = node.attribute("x").as_double(), .f = node.attribute("y").as_double()};
    ++out.uses;
    out.nesting = std::max(out.nesting, ++state.nesting);
    read_node(ids.at(node.attribute("xlink:href").value()), state, ids, out);
  }
  for (const pugi::xml_node child : node.children()) read_node(child, state, ids, out);
}

std::size_t strays_of(const SvgPicture& from, const SvgPicture& to, double reach) {
  const double cell = to.side / 100;
  std::map<std::pair<long, long>, std::vector<const SvgMark*>> squares;
  for (const SvgMark& mark : to.marks) {
    Box box;
    box.add(mark.from);
    box.add(mark.to);
    box = box.grown(reach);
    for (long x = std::lround(box.xmin / cell); x <= std::lround(box.xmax / cell); ++x) {
      for (long y = std::lround(box.ymin / cell); y <= std::lround(box.ymax / cell); ++y)
        squares[{x, y}].push_back(&mark);
    }
  }
  return std::count_if(from.marks.begin(), from.marks.end(), [&](const SvgMark& mark) {
    for (const Point point : {mark.from, mark.to, mark.from + (mark.to - mark.from) * 0.5}) {
      const auto& near = squares[{std::lround(point.x / cell), std::lround(point.y / cell)}];
      const auto covers = [&](const SvgMark* other) {
        return std::abs(other->width - mark.width) <= 0.02 * mark.width && other->paint == mark.paint &&
               distance_to_segment(point, other->from, other->to) <= reach;
      };
      if (std::none_of(near.begin(), near.end(), covers)) return true;
    }
    return false;
  });
}

}  // namespace

SvgPicture read_picture(const std::string& svg) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(svg.c_str()));
  std::map<std::string, pugi::xml_node> ids;
  for (const pugi::xpath_node& found : document.select_nodes("//*[@id]"))
    EXPECT_TRUE(ids.emplace(std::string("#") + found.node().attribute("id").value(), found.node()).second);
  std::string_view box = document.document_element().attribute("viewBox").value();
  const std::vector<double> sides = take_numbers(box);
  SvgPicture picture{.side = std::max(sides.at(2), sides.at(3))};
  read_node(document.document_element(), {}, ids, picture);
  EXPECT_FALSE(picture.marks.empty());
  return picture;
}

std::size_t strays(const SvgPicture& a, const SvgPicture& b, double reach) {
  return strays_of(a, b, reach) + strays_of(b, a, reach);
}

}  // namespace frond::test
