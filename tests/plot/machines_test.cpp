// What real machines need: a page within reach, a safe start, their own axes, and pauses.
#include <fmt/format.h>

#include <pugixml.hpp>

#include "api/access.hpp"
#include "base/length.hpp"
#include "base/text.hpp"
#include "frond/frond.hpp"
#include "gcode_reader.hpp"
#include "plot/device/pauses.hpp"
#include "sketch.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::string write_for(const std::string& device_file, Format format = Format::gcode, Options options = {}) {
  const Scratch scratch;
  options.device = scratch.put("mine.device", device_file).string();
  return letter_f().write(format, options);
}

std::string without_line(std::string program, const std::string& line) {
  return program.erase(program.find(line + "\n"), line.size() + 1);
}

double ink_of(const plot::Lines& lines) {
  double ink = 0;
  for (plot::Index i = 0; i < lines.size(); ++i) ink += plot::length_of(lines[i]);
  return ink;
}

std::vector<std::string> layer_attributes(const std::string& svg, const char* name) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(svg.c_str()));
  std::vector<std::string> values;
  for (const pugi::xml_node layer : document.child("svg").children("g"))
    values.emplace_back(layer.attribute(name).value());
  return values;
}

/// The margin in mm that a square gets, which fills the width of its page.
double margin_of_square(const std::string& lines, const Options& options, const LoadOptions& load = {}) {
  const Grammar grammar = parse({"angle: 90\naxiom: F+F+F+F\nstroke-width: 0.001px\n" + lines}, load);
  return info(grammar, options).page.value_or(Page{}).drawing.xmin / px_per_mm;
}

TEST(PlotPage, EveryBuiltInIsWithinReachOfEveryDevice) {
  const Options options;
  for (const Entry& entry : builtins()) {
    // The page and the margin do not depend on the size of the word, so a young drawing serves where it has ink.
    std::optional<Grammar> grammar;
    std::optional<layout::Figure> figure;
    for (int iterations = 2; !figure || !figure->has_ink(); iterations *= 2) {
      figure.reset();
      grammar = load(entry.name, {.settings = {{"iterations", std::to_string(iterations)}}});
      figure.emplace(system_of(*grammar), options);
    }
    for (const std::string& device : plot::device_names()) {
      exporting::PlotJob job = exporting::empty_job(Format::svg, {.device = device});
      const layout::Fit fit = exporting::fit_to_device(*figure, job);
      const Page& page = fit.scene.page;
      const Box ink{fit.ink.xmin / px_per_mm, fit.ink.ymin / px_per_mm, fit.ink.xmax / px_per_mm,
                    fit.ink.ymax / px_per_mm};
      EXPECT_TRUE(plot::reaches(ink, Vec{page.width, page.height} * (1 / px_per_mm), job.device))
          << entry.name << " on " << device;
    }
  }
}

TEST(PlotPage, AGrammarsMarginIsRaisedAndAFlagsIsRefused) {
  const Options hp{.device = "hp7475a"};
  EXPECT_NEAR(margin_of_square("margin: 5mm", hp), 14, 0.01);
  EXPECT_NEAR(margin_of_square("margin: 5mm\npage: a3", hp), 15, 0.01);
  EXPECT_NEAR(margin_of_square("margin: 20mm", hp), 20, 0.01);
  EXPECT_NEAR(margin_of_square("margin: 5mm", {.device = "marlin"}), 5, 0.01);
  EXPECT_NEAR(margin_of_square("", {.device = "marlin"}, {.settings = {{"page", "320x320mm"}}}), 20, 0.01);
  EXPECT_THAT(error_of([&] {
                margin_of_square("", hp, {.settings = {{"margin", "5mm"}}});
              }),
              HasSubstr("--margin 14mm"));
}

TEST(PlotPage, AMarginStaysWhileTheInkIsWithinReach) {
  const Grammar wide = parse({"axiom: F\nmargin: 1mm\npage: 310x100mm\nstroke-width: 0.001px"});
  EXPECT_NEAR(info(wide, {.device = "marlin"}).plot.value_or(PlotInfo{}).total.ink_mm, 98, 0.01);
}

TEST(PlotPage, AMarginThatAFlagStoredInAnSvgIsTheGrammars) {
  const std::string svg = render(load("bush", {.settings = {{"margin", "2mm"}, {"iterations", "2"}}}), Format::svg);
  const Scratch scratch;
  EXPECT_THAT(render(load(scratch.put("bush.svg", svg).string()), Format::hpgl, {.zoom = 3}), HasSubstr("PD"));
}

TEST(PlotPage, AGrammarsPageGivesWayAndAFlagsIsRefused) {
  std::vector<std::string> warnings;
  Options options{.device = "hp7475a"};
  options.on_message = [&](const Message& message) { warnings.push_back(message.text); };
  EXPECT_NEAR(margin_of_square("page: a1\nmargin: 0", options), 15, 0.01);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("on one of 297x420mm")));
  EXPECT_NEAR(margin_of_square("page: a3", {.device = "axidraw"}), 15, 0.01);
  EXPECT_THAT(error_of([] {
                margin_of_square("", {.device = "axidraw"}, {.settings = {{"page", "a3"}}});
              }),
              HasSubstr("a --page within the bed"));
}

TEST(GcodeStart, HomesBeforeAnyGcodeAndLiftsBeforeAnyMove) {
  const std::string grbl = write_for("base: grbl-servo\nstart: G0 X5 Y5\nstart: $H");
  EXPECT_EQ(run_gcode(grbl, "grbl-servo", {.homing = true}).pens.size(), 2U);
  EXPECT_THROW(run_gcode(without_line(grbl, "$H"), "grbl-servo", {.homing = true}), std::runtime_error);
  const std::string marlin = write_for("base: marlin\nstart: G28");
  EXPECT_EQ(run_gcode(marlin, "marlin").pens.size(), 2U);
  EXPECT_THROW(run_gcode(without_line(marlin, "M280 P0 S90"), "marlin"), std::runtime_error);
}

TEST(GcodeStart, LeavesThePenAloneUntilItsHeightIsSet) {
  EXPECT_THAT(write_for("base: grbl-z\nstart: G92 X0 Y0 Z0 (x, y)\nstart: g1x5f900"),
              HasSubstr("G90\nG92 X0 Y0 Z0 (x, y)\nG0 Z3\ng1x5f900\nG0 Z3\n"));
  EXPECT_THAT(write_for("base: grbl-z\nstart: G20\nstart: G0 X1\nstart: G21"), HasSubstr("G90\nG0 Z3\nG20\n"));
  std::string warning;
  Options options;
  options.on_message = [&](const Message& message) { warning = message.text; };
  EXPECT_THAT(write_for("base: grbl-z\nstart: G0 X9\nstart: G92 X0 Z0", Format::gcode, options),
              HasSubstr("G90\nG0 X9\n"));
  EXPECT_THAT(warning, HasSubstr("the pen stays down"));
}

TEST(PenChange, MarlinHoldsItsMotorsAndShowsTheNextPen) {
  const std::string program = letter_f().write(Format::gcode, {.device = "marlin"});
  EXPECT_THAT(run_gcode(program, "marlin").messages, ElementsAre("Pen 2 red"));
  EXPECT_THROW(run_gcode(without_line(program, "M84 S0"), "marlin"), std::runtime_error);
  EXPECT_THAT(letter_f().write(Format::gcode, {.device = "marlin", .only_pen = 1}), Not(HasSubstr("M84")));
}

TEST(PenChange, GrblHoldsItsMotorsUnlessTheDeviceSaysNo) {
  const std::string program = write_for("base: grbl-z");
  EXPECT_THAT(write_for("base: grbl-z\nhold:"), Not(HasSubstr("$1")));
  EXPECT_EQ(run_gcode(program, "grbl-z", {.lets_go = true}).pens.size(), 2U);
  EXPECT_THAT(program, HasSubstr("$1=25\nG0 X0 Y0\n"));
  EXPECT_THROW(run_gcode(without_line(program, "G4 P0"), "grbl-z", {.lets_go = true}), std::runtime_error);
}

TEST(PenChange, CommandsNameThePen) {
  const std::string file = "base: grbl-z\nstart: T{pen}\npen-change: T{pen} ({color} {hex} {other})";
  EXPECT_THAT(write_for(file), testing::AllOf(HasSubstr("\nT1\n"), HasSubstr("\nT2 (red #ff0000 {other})\n")));
  EXPECT_THAT(write_for(file, Format::gcode, {.only_pen = 2}), HasSubstr("G90\nT2\n"));
  EXPECT_THAT(write_for("base: hp7475a\npen-change: VS10,{pen};", Format::hpgl), HasSubstr("VS10,2;\nSP2;"));
}

TEST(Axes, FollowTheOriginAndTheFlips) {
  struct Case {
    const char* lines;
    Affine map;
    Box reach;
    Point home;
  };
  const plot::Lines ink = letter_f().plan().pens.at(0).strokes;
  for (const Case& c :
       {Case{"origin: 20x30mm", {1, 0, 0, -1, 20, 327}, {20, 30, 440, 327}, {20, 30}},
        Case{"origin: -420x-297", {1, 0, 0, -1, -420, 0}, {-420, -297, 0, 0}, {-420, -297}},
        Case{"origin: center", {1, 0, 0, -1, -105, 148.5}, {-210, -148.5, 210, 148.5}, {0, 0}},
        Case{"flip: y", {1, 0, 0, 1, 0, 0}, {0, 0, 420, 297}, {0, 0}},
        Case{"flip: x, y\norigin: 1x2cm", {-1, 0, 0, 1, 220, 20}, {10, 20, 430, 317}, {10, 20}},
        Case{"flip: x\norigin: centre\nbed: 300x220", {0, 1, -1, 0, 148.5, -105}, {-150, -110, 150, 110}, {0, 0}}}) {
    SCOPED_TRACE(c.lines);
    const GcodeRun run = run_gcode(write_for(fmt::format("base: grbl-z\n{}", c.lines)), "grbl-z", {.reach = c.reach});
    expect_same_ink(run.pens.at(0), mapped(ink, c.map), 1e-6);
    EXPECT_EQ(run.parked, c.home);
  }
  // The F's top left corner is 40 mm from the page's.
  EXPECT_THAT(write_for("base: hp7475a\nbed: 600x400\norigin: center", Format::hpgl), HasSubstr("-2600,4340"));
  EXPECT_THAT(error_of([] { write_for("base: grbl-z\norigin: center\nbed: 200x200"); }), HasSubstr("goes past"));
}

TEST(OnlyPen, KeepsItsNumberColourAndPlace) {
  const Options second{.only_pen = 2};
  const std::string svg = letter_f().write(Format::svg, second);
  EXPECT_THAT(layer_attributes(svg, "inkscape:label"), ElementsAre("2 red"));
  EXPECT_THAT(letter_f().write(Format::svg), testing::EndsWith(svg.substr(svg.find("<g "))));
  const std::string hpgl = letter_f().write(Format::hpgl, second);
  EXPECT_THAT(letter_f().write(Format::hpgl), testing::EndsWith(hpgl.substr(hpgl.find("SP"))));
  const GcodeRun run = run_gcode(letter_f().write(Format::gcode, second), "grbl-z");
  ASSERT_EQ(run.pens.size(), 1U);
  expect_same_ink(run.pens[0], run_gcode(letter_f().write(Format::gcode), "grbl-z").pens.at(1), 1e-9);
  const layout::Drawing picture = exporting::pen_strokes(letter_f().job(), second);
  ASSERT_EQ(picture.paths.looks.size(), 1U);
  EXPECT_EQ(picture.paths.looks[0].style.color, red);
  const PlotInfo figures = exporting::plot_info(letter_f().plan(second));
  ASSERT_EQ(figures.pens.size(), 1U);
  EXPECT_EQ(figures.pens[0].number, 2);
  EXPECT_THAT(error_of([] { letter_f().plan({.only_pen = 3}); }),
              testing::AllOf(HasSubstr("no pen 3: the plot has 2 pens"), HasSubstr("1 (black) or 2 (red)")));
}

TEST(PenOrder, LightFirstNumbersThePensByLightness) {
  const Sketch sketch = letter_f().line(square(20, 200, 9), 0, {255, 255, 0}).line(square(50, 200, 9), 0, blue);
  Options options{.pen_order = PenOrder::light_first};
  EXPECT_THAT(layer_attributes(sketch.write(Format::svg, options), "inkscape:label"),
              ElementsAre("1 yellow", "2 red", "3 blue", "4 black"));
  options.only_pen = 4;
  expect_same_ink(sketch.plan(options).pens.at(0).strokes, sketch.plan().pens.at(0).strokes, 1e-9);
  EXPECT_THAT(
      layer_attributes(sketch.write(Format::svg, {.pen_colors = {black, red}, .pen_order = PenOrder::light_first}),
                       "inkscape:label"),
      ElementsAre("2 red", "1 black"));
}

TEST(Pauses, ComeAfterNineTenthsToAllOfTheLength) {
  for (int seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    const plot::Lines lines = tangle(dice);
    const double length = ink_of(lines) / dice.between(1.5, 40);
    plot::Lines cut = lines;
    const std::vector<plot::Index> pauses = plot::insert_pauses(cut, length);
    plot::Index next = 0;
    for (const plot::Index pause : pauses) {
      double ink = 0;
      while (next < pause) ink += plot::length_of(cut[next++]);
      EXPECT_NEAR(ink / length, 0.95, 0.05 + 1e-6) << seed;
    }
    EXPECT_GE(pauses.size() + 1, ink_of(lines) / length);
    EXPECT_NEAR(ink_of(cut), ink_of(lines), 1e-6);
    expect_same_ink(cut, lines, 1e-6);
  }
}

TEST(Pauses, CutALongStrokeInEveryLanguage) {
  const Sketch sketch = Sketch().line({{20, 20}, {20, 120}, {170, 120}});
  Options options{.pause_every = 100 * px_per_mm};
  const std::string svg = sketch.write(Format::svg, options);
  EXPECT_THAT(layer_attributes(svg, "inkscape:label"), ElementsAre("1 black", "!1 black", "!1 black"));
  EXPECT_THAT(layer_attributes(svg, "id"), ElementsAre("layer1", "layer1-2", "layer1-3"));
  for (const std::string device : {"grbl-z", "grbl-servo", "marlin"}) {
    options.device = device;
    const GcodeRun run = run_gcode(sketch.write(Format::gcode, options), device);
    std::vector<double> ink;
    for (const plot::Lines& part : run.pens) ink.push_back(ink_of(part));
    EXPECT_THAT(ink, ElementsAre(100, 100, 50));
    EXPECT_EQ(run.messages.at(0), device == "marlin" ? "Refill pen 1 black" : "");
    const PlotCost cost = sketch.plan(options, device).pens.at(0).cost;
    EXPECT_EQ(cost.strokes, 3U);
    EXPECT_GT(cost.seconds, sketch.plan({}, device).pens.at(0).cost.seconds + 4) << "the ways home and back";
  }
  EXPECT_THAT(write_for("base: hp7475a\npause: NR;", Format::hpgl, options), HasSubstr(";\nPU;\nNR;\nPU"));
}

TEST(Pauses, AreRefusedWhereTheyCannotBeMade) {
  EXPECT_THAT(error_of([] { letter_f().write(Format::hpgl, {.pause_every = 500}); }), HasSubstr("hp7475a cannot"));
  EXPECT_THAT(error_of([] { letter_f().plan({.pause_every = 500}, "saxi"); }), HasSubstr("use --device axidraw"));
  EXPECT_THAT(error_of([] { letter_f().plan({.pause_every = 0.01}); }), HasSubstr("with its unit"));
  EXPECT_THAT(error_of([] { render(parse({"axiom: F"}), Format::pdf, {.pause_every = 500}); }),
              HasSubstr("--pause-every applies only to"));
}

TEST(Pauses, TakeMetres) {
  for (const char* text : {"5m", "5 M", "500cm", "5000mm"}) {
    Options options;
    set_option(options, "pause-every", text);
    EXPECT_NEAR(options.pause_every / px_per_mm, 5000, 1e-6) << text;
  }
  for (const char* text : {"5", "m", "-5m", "5km", "1e308m"}) {
    Options options;
    EXPECT_THAT(error_of([&] { set_option(options, "pause-every", text); }), HasSubstr("--pause-every")) << text;
  }
  EXPECT_THAT(error_of([] { parse({"axiom: F\nmargin: 1m"}); }), Not("no error"));
}

TEST(PlotFlags, AreNamedWhenTheyContradictAnother) {
  EXPECT_THAT(
      error_of([] { render(parse({"axiom: F"}), Format::svg, {.compact = true, .only_pen = 1, .pause_every = 9}); }),
      HasSubstr("or leave out --only-pen and --pause-every"));
}

}  // namespace
}  // namespace frond::test
