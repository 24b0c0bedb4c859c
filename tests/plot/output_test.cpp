#include <fmt/format.h>

#include <pugixml.hpp>
#include <sstream>

#include "base/length.hpp"
#include "base/text.hpp"
#include "export/plotter/planning.hpp"
#include "gcode_reader.hpp"
#include "sketch.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

TEST(PlotGolden, TwoPens) {
  expect_golden("plot/two-pens.svg", letter_f().write(Format::svg));
  expect_golden("plot/two-pens.hpgl", letter_f().write(Format::hpgl));
  for (const std::string device : {"grbl-z", "grbl-servo", "marlin"}) {
    expect_golden(fmt::format("plot/two-pens-{}.gcode", device), letter_f().write(Format::gcode, {.device = device}));
  }
}

TEST(PlotGolden, PassesHatchesAndTravel) {
  Sketch sketch(40, 30);
  sketch.line({{5, 25}, {10, 12}, {22, 12}}, 4).fill({{{18, 6}, {34, 4}, {28, 14}, {35, 25}, {19, 22}}}, red);
  expect_golden("plot/passes-and-hatch.svg", sketch.write(Format::svg, {.precision = 2, .pen_width = px_per_mm}));
  expect_golden(
      "plot/open-hatch-with-travel.svg",
      sketch.write(Format::svg, {.precision = 2, .passes = false, .hatch = 2 * px_per_mm, .show_travel = true}));
}

/// What hp2xx makes of the file, in mm. It writes gnuplot data, with a blank line at each lift.
plot::Lines read_with_hp2xx(const std::string& hpgl) {
  const Scratch scratch;
  scratch.put("in.hpgl", hpgl);
  const Ran ran = scratch.run("hp2xx -t -m gpt -f out.txt in.hpgl");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_THAT(ran.err, HasSubstr("HPGL command(s) ignored: 0"));
  plot::Lines lines;
  bool lifted = true;
  std::istringstream text(slurp(scratch / "out.txt"));
  for (std::string line; std::getline(text, line);) {
    Point p{};
    const bool point = static_cast<bool>(std::istringstream(line) >> p.x >> p.y);
    if (point && lifted) lines.move_to(p);
    if (point) lines.line_to(p);
    lifted = line.empty() || (lifted && !point);
  }
  return lines;
}

plot::Lines from_corner(const plot::Lines& lines) {
  Box box;
  for (const Point p : lines.points()) box.add(p);
  return mapped(lines, {1, 0, 0, 1, -box.xmin, -box.ymin});
}

TEST(Hpgl, ReadsBackWithHp2xxTurnedButNotMirrored) {
  for (int seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const plot::Lines lines = tangle(dice);
    Sketch sketch = sketch_of(lines);
    const bool upright = seed % 2 == 0;
    if (!upright) sketch.drawing.scene = Sketch(420, 297).drawing.scene;
    // Both maps reverse the sense of turning, as a change from y down to y up must.
    const Affine seen = upright ? Affine{0, 1, 1, 0} : Affine{1, 0, 0, -1};
    expect_same_ink(from_corner(read_with_hp2xx(sketch.write(Format::hpgl))), from_corner(mapped(lines, seen)), 0.06);
  }
}

TEST(Hpgl, StaysInsideTheHardClipAndNamesTheMarginThatFits) {
  struct Sheet {
    double width, height, margin;
    int clip_x, clip_y, code;
  };
  for (const Sheet sheet : {Sheet{210, 297, 14, 11040, 7721, 4}, Sheet{297, 210, 14, 11040, 7721, 4},
                            Sheet{297, 420, 15, 16158, 11040, 0}, Sheet{215.9, 279.4, 13, 10365, 7962, 4}}) {
    const auto framed = [&](double m) {
      const double right = sheet.width - m;
      const double bottom = sheet.height - m;
      return Sketch(sheet.width, sheet.height)
          .line({{m, m}, {right, m}, {right, bottom}, {m, bottom}})
          .write(Format::hpgl);
    };
    EXPECT_THAT(error_of([&] { framed(sheet.margin - 1); }), HasSubstr(fmt::format("--margin {}mm", sheet.margin)));
    const std::string hpgl = framed(sheet.margin);
    EXPECT_THAT(hpgl, HasSubstr(fmt::format("PS{};", sheet.code)));
    int points = 0;
    for (const std::string_view line : split(hpgl, '\n')) {
      if (!line.starts_with("PU") && !line.starts_with("PD")) continue;
      const std::vector<std::string_view> numbers = split(line.substr(2, line.size() - 3), ',');
      for (std::size_t i = 1; i < numbers.size(); i += 2, ++points) {
        const Point p{parse_number(numbers[i - 1]).value_or(-1), parse_number(numbers[i]).value_or(-1)};
        EXPECT_TRUE((Box{0, 0, 1.0 * sheet.clip_x, 1.0 * sheet.clip_y}.contains(p))) << line;
      }
    }
    EXPECT_EQ(points, 4);
  }
}

TEST(Hpgl, ASmallPageIsCentredAndALargeOneRefused) {
  const auto middle_dot = [](double width, double height) {
    return Sketch(width, height).line(Polyline(2, {width / 2, height / 2})).write(Format::hpgl);
  };
  EXPECT_EQ(middle_dot(100, 290), middle_dot(297, 210));
  EXPECT_THAT(error_of([&] { middle_dot(420, 594); }), HasSubstr("a4, letter, a3, tabloid"));
}

TEST(Gcode, EveryMachineDrawsTheSameInk) {
  for (int seed = 0; seed < 30; ++seed) {
    const std::string device = std::array{"grbl-z", "grbl-servo", "marlin"}.at(seed % 3);
    SCOPED_TRACE(fmt::format("{} {}", device, seed));
    Dice dice(seed);
    const plot::Lines lines = tangle(dice);
    const GcodeRun run =
        run_gcode(sketch_of(lines).line(square(5, 5, 5), 0, red).write(Format::gcode, {.device = device}), device);
    ASSERT_EQ(run.pens.size(), 2U);
    expect_same_ink(run.pens[0], mapped(lines, {1, 0, 0, -1, 0, 297}), 0.001);
    EXPECT_NEAR(plot::length_of(run.pens[1][0]), 20, 1e-9);
    EXPECT_EQ(run.parked, (Point{0, 0}));
  }
}

TEST(Gcode, TheReaderIsStrict) {
  const std::string good = letter_f().write(Format::gcode, {.device = "grbl-servo"});
  for (const auto& [from, to] : std::vector<std::pair<std::string, std::string>>{{" F2400", ""},
                                                                                 {"G4 P0.15", "G4 P150"},
                                                                                 {"G4 P0.15", ""},
                                                                                 {"G1 X", "G0 X"},
                                                                                 {"M0", "M6"},
                                                                                 {"Title", "Oh!"}}) {
    const std::size_t at = good.find(from);
    const std::string bad = fmt::format("{}{}{}", good.substr(0, at), to, good.substr(at + from.size()));
    EXPECT_THROW(run_gcode(bad, "grbl-servo"), std::runtime_error) << from;
  }
}

TEST(Gcode, ATitleCannotCommandTheMachine) {
  Sketch sketch = letter_f();
  sketch.drawing.scene.page.title = fmt::format("Fern! (why?) ~é%\nG1 X0 Y0\rM30 {:x<100}", "");
  EXPECT_EQ(run_gcode(sketch.write(Format::gcode), "grbl-z").pens.at(0).size(), 2U);
}

TEST(Gcode, ThePageIsTurnedWhenOnlyThatFitsTheBed) {
  const Sketch tall = Sketch(297, 420).line({{20, 30}, {20, 400}, {50, 400}});
  const plot::Lines expected = mapped(tall.plan({}, "grbl-z").pens.at(0).strokes, {0, 1, 1, 0});
  expect_same_ink(run_gcode(tall.write(Format::gcode), "grbl-z").pens.at(0), expected, 1e-6);
}

TEST(Gcode, InkOffTheBedIsRefusedWithTheMargin) {
  const auto write = [](double margin) {
    Sketch(320, 320).line({{margin, margin}, {320 - margin, 320 - margin}}).write(Format::gcode, {.device = "marlin"});
  };
  EXPECT_THAT(error_of([&] { write(19); }), testing::AllOf(HasSubstr("300x300mm bed"), HasSubstr("--margin 20mm")));
  EXPECT_EQ(error_of([&] { write(20); }), "no error");
}

TEST(PlotDevices, MustReadTheFormat) {
  EXPECT_THAT(error_of([] { letter_f().write(Format::gcode, {.device = "axidraw"}); }),
              HasSubstr("does not read G-code"));
  EXPECT_THAT(error_of([] { letter_f().write(Format::hpgl, {.device = "marlin"}); }), HasSubstr("write a .gcode file"));
}

TEST(PlotDevices, LimitAnSvgOnlyWhenNamed) {
  const Sketch large = Sketch(420, 594).line({{15, 15}, {405, 579}});
  EXPECT_THAT(large.write(Format::svg), HasSubstr("M15 15L405 579"));
  EXPECT_THAT(error_of([&] { large.write(Format::svg, {.device = "axidraw"}); }), HasSubstr("bed of axidraw"));
}

TEST(PlotDevices, NeverInkTheTravel) {
  for (const Format format : {Format::hpgl, Format::gcode}) {
    EXPECT_EQ(letter_f().write(format, {.show_travel = true}), letter_f().write(format));
  }
}

TEST(PlotSvg, HasANumberedLayerAPenAndNothingElseToPlot) {
  Sketch sketch = letter_f();
  sketch.drawing.scene.page.background = blue;
  sketch.drawing.scene.page.title = "<rect/> & \"é\"";
  pugi::xml_document document;
  ASSERT_TRUE(document.load_string(sketch.write(Format::svg).c_str()));
  const pugi::xml_node svg = document.child("svg");
  EXPECT_STREQ(svg.attribute("width").value(), "210mm");
  EXPECT_STREQ(svg.attribute("viewBox").value(), "0 0 210 297");
  EXPECT_EQ(svg.child_value("title"), sketch.drawing.scene.page.title);
  std::vector<std::string> labels;
  for (const pugi::xml_node layer : svg.children("g")) labels.emplace_back(layer.attribute("inkscape:label").value());
  EXPECT_THAT(labels, testing::ElementsAre("1 black", "2 red"));
  EXPECT_TRUE(document.select_nodes("//rect | //use").empty());
}

TEST(PlotSvg, ALargeFileHasShortPathsThatJoinUp) {
  Polyline spiral;
  for (int i = 0; i < 320'000; ++i) spiral.push_back(Point{105, 150} + direction(i * 0.9) * (10 + i * 0.00025));
  const std::string text = Sketch().line(spiral).write(Format::svg, {.precision = 9});
  pugi::xml_document document;
  ASSERT_TRUE(document.load_string(text.c_str()));
  std::string last;
  for (const pugi::xml_node path : document.child("svg").child("g")) {
    const std::string_view data = path.attribute("d").value();
    ASSERT_LT(data.size(), 10'000U);
    ASSERT_TRUE(last.empty() || last.ends_with(data.substr(1, data.find('L') - 1)));
    last = data;
  }
  EXPECT_GT(text.size(), 8'000'000U);
}

TEST(PlannedDrawing, HasThePensStrokesAndNoBackground) {
  Sketch sketch = letter_f();
  sketch.drawing.scene.page.background = blue;
  const layout::Drawing drawing = exporting::pen_strokes(sketch.job(), {});
  EXPECT_FALSE(drawing.scene.page.background);
  ASSERT_EQ(drawing.paths.paths.size(), 3U);
  const Path& triangle = drawing.paths.paths[2];
  EXPECT_TRUE(triangle.closed);
  EXPECT_EQ(drawing.paths.looks[triangle.style].style.color, red);
  EXPECT_NEAR(drawing.paths.looks[triangle.style].style.width, 0.3 * px_per_mm, 1e-9);
  EXPECT_EQ(exporting::pen_strokes(sketch.job(), {.show_travel = true}).paths.paths.size(), 4U);
}

TEST(PlotInfo, AddsUpThePens) {
  const PlotInfo info = exporting::plot_info(exporting::plan_of(letter_f().job({.device = "hp7475a"}), {}));
  ASSERT_EQ(info.pens.size(), 2U);
  EXPECT_EQ(info.device, "hp7475a");
  EXPECT_EQ(info.pens[1].number, 2);
  EXPECT_EQ(info.total.strokes, 3U);
  EXPECT_NEAR(info.total.ink_mm, 240 + 2 * std::hypot(20, 30), 1e-9);
  EXPECT_NEAR(info.total.seconds, info.pens[0].cost.seconds + info.pens[1].cost.seconds, 1e-9);
  EXPECT_GT(info.pens[1].cost.seconds, 3) << "the change of pen";
}

}  // namespace
}  // namespace frond::test
