#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "base/geometry.hpp"
#include "support/grammars.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

const std::string corner = "title: Corner; page: 40x30; margin: 4; stroke-width: 2; angle: 90; axiom: FF-F";
const std::string awkward = R"(</title>& "é" (\) 🌿 ]]>)";

/// The absolute points of all the paths of an SVG that has only M, m, l, h, v and z.
std::vector<Point> svg_points(const std::string& svg) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(svg.c_str()));
  std::vector<Point> points;
  for (const pugi::xpath_node& path : document.select_nodes("//path")) {
    Point at{0, 0};
    Point start{0, 0};
    const char* data = path.node().attribute("d").value();
    const auto next = [&] { return std::strtod(data, const_cast<char**>(&data)); };
    while (*data != '\0') {
      const char command = *data++;
      if (command == 'z') at = start;
      if (command != 'z' && command != 'v') at.x += next();
      if (command != 'z' && command != 'h') at.y += next();
      if (command == 'M' || command == 'm') start = at;
      if (command != 'M' || points.empty() || distance(points.back(), at) > 1e-6) points.push_back(at);
    }
  }
  return points;
}

TEST(Goldens, OfEachFormat) {
  expect_golden("corner.svg", render(lsys(corner), Format::svg, {.source = false}));
  expect_golden("corner.json", render(lsys(corner), Format::json));
  expect_golden("corner.pdf-path", render(lsys(corner), Format::pdf_path));
  expect_golden("square.txt", preview(lsys("angle: 90; axiom: F+F+F+F+(135)F(sqrt(2))"), 12, 4));
}

TEST(Goldens, OfEachWayToPaint) {
  const std::string page = "page: 120x120; stroke-width: 3; angle: 60; ";
  for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
           {"closed-loop", "axiom: FF++FF++FF"},
           {"widths", "axiom: !(0.3)F[+!F][-!!F]"},
           {"palette", "palette: teal, orange, #ff000080; background: ivory; axiom: F'[+F]'[-F]"},
           {"polygon", "fill: gold; axiom: {F+F+f++F}"},
           {"stamps", "stamp P: petal fill=hotpink; stamp L: leaf size=0.6; axiom: F[+L][-L]FP"}}) {
    expect_golden(name + ".svg", render(lsys(page + text), Format::svg, {.source = false}));
  }
}

TEST(Svg, RelativeStepsNeverDrift) {
  const Grammar grammar = lsys("axiom: F; angle: 61; iterations: 8; F -> F+F--F+F");
  const std::vector<Point> written = svg_points(render(grammar, Format::svg, {.precision = 3}));
  std::vector<Point> exact;
  for (const Polyline& line : picture_of(grammar).lines)
    exact.insert(exact.end(), line.points.begin() + (exact.empty() ? 0 : 1), line.points.end());
  ASSERT_EQ(written.size(), exact.size());
  for (std::size_t i = 0; i < exact.size(); ++i) ASSERT_LT(distance(written[i], exact[i]), 0.00071) << i;
}

TEST(Svg, PrecisionFollowsTheSteps) {
  const Grammar tiny = lsys("page: 22x22; axiom: F; angle: 60; iterations: 6; F -> F+F--F+F");
  const std::vector<Point> points = svg_points(render(tiny, Format::svg));
  const double step = 1.0 / 729;
  for (std::size_t i = 1; i < points.size(); ++i) ASSERT_NEAR(distance(points[i - 1], points[i]), step, step * 0.08);
  EXPECT_THAT(render(lsys("axiom: F-(33)F"), Format::svg, {.precision = 0}),
              testing::ContainsRegex(R"(d="M[0-9]+ [0-9]+v-[0-9]+l[0-9]+-[0-9]+")"));
}

TEST(Svg, ALargeDrawingKeepsToWhatReadersTake) {
  for (const char* text : {"axiom: FX; angle: 90; iterations: 18; X -> X+YF+; Y -> -FX-Y",
                           "axiom: A(1); angle: 30; iterations: 18; palette: red, blue; color-by: depth; A(l) -> "
                           "!(l/9)F(l)[+A(l*0.7)][-A(l*0.8)]",
                           "axiom: F; angle: 60; iterations: 10; palette: red, blue, teal; F -> F+'F--'F+'F",
                           "axiom: {f--f--f}; angle: 60; iterations: 9; f -> f+f--f+f"}) {
    pugi::xml_document document;
    ASSERT_TRUE(document.load_string(render(lsys(text), Format::svg).c_str()));
    const pugi::xpath_node_set paths = document.select_nodes("//path");
    EXPECT_LT(paths.size(), 20'000) << text;
    for (const pugi::xpath_node& path : paths)
      ASSERT_LT(std::string_view(path.node().attribute("d").value()).size(), 20'000) << text;
  }
}

TEST(Text, StaysTextInEveryFormat) {
  const Grammar grammar = lsys("axiom: F", {.settings = {{"title", awkward}, {"description", "a\x01\nb"}}});
  pugi::xml_document document;
  ASSERT_TRUE(document.load_string(render(grammar, Format::svg).c_str()));
  EXPECT_EQ(document.child("svg").child_value("title"), awkward);
  EXPECT_STREQ(document.child("svg").child_value("desc"), "a  b");
  EXPECT_EQ(nlohmann::json::parse(render(grammar, Format::json))["title"], awkward);
  const Scratch scratch;
  write(grammar, scratch / "a.pdf");
  EXPECT_THAT(scratch.run("pdfinfo -enc UTF-8 a.pdf").out, HasSubstr(awkward));
}

TEST(Json, KeepsALongLoopInOnePolyline) {
  const auto json = nlohmann::json::parse(render(load("snowflake", {.settings = {{"iterations", "7"}}}), Format::json));
  ASSERT_EQ(json["paths"].size(), 1);
  EXPECT_EQ(json["paths"][0]["closed"], true);
  EXPECT_EQ(json["paths"][0]["points"].size(), 3 * 16384 + 1);
}

TEST(Json, ListsTheHolesOfAFill) {
  const auto json = nlohmann::json::parse(
      render(lsys(R"(axiom: PF; stamp P: "<svg><path fill-rule='evenodd' d='M0 0h9v9h-9zM3 3h3v3h-3z'/></svg>")"),
             Format::json));
  ASSERT_EQ(json["paths"].size(), 2);
  EXPECT_EQ(json["paths"][0]["rule"], "evenodd");
  EXPECT_EQ(json["paths"][0]["rings"][0].size(), 5);
}

}  // namespace
}  // namespace frond::test
