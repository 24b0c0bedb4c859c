// Whole grammars through the public API.
#include <fmt/format.h>

#include "frond/frond.hpp"
#include "gcode_reader.hpp"
#include "sketch.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

constexpr const char* bush_rules = "angle: 22.5\naxiom: F\nF -> FF-[-F+F+F]+[+F-F-F]";
constexpr const char* fern_rules = "angle: 25\naxiom: X\nX -> F+[[X]-X]-F[-FX]+X\nF -> FF";
constexpr const char* penrose_rules =
    "angle: 36\naxiom: [N]++[N]++[N]++[N]++[N]\nM -> OF++PF----NF[-OF----MF]++\nN -> +OF--PF[---MF--NF]+\n"
    "O -> -MF++NF[+++OF++PF]-\nP -> --OF++++MF[+PF++++NF]--NF\nF ->";
constexpr const char* tree_rules = "axiom: A(100)\nA(l) : l >= 0.1 -> !(l/10) F(l) [+(30) A(l*0.75)] [-(20) A(l*0.7)]";

/// On A4 with 10 mm margins, so thin that the fit is that of the centre lines.
Grammar on_a4(const std::string& rules, int iterations) {
  return parse({fmt::format("page: a4\nmargin: 10mm\nstroke-width: 0.001px\niterations: {}\n{}\n", iterations, rules)});
}

PlotInfo plotted(const Grammar& grammar, bool retrace = false) {
  return info(grammar, {.plot = true, .device = "saxi", .passes = false, .retrace = retrace}).plot.value_or(PlotInfo{});
}

TEST(PlotFigures, AreThoseOfAnExactMatching) {
  struct Known {
    const char* rules;
    int iterations;
    PlotCost least;
    PlotCost turtle;
  };
  for (const Known& known : {Known{bush_rules, 4, {752, 15897, 2158}, {1024, 20297, 18859}},
                             Known{bush_rules, 5, {5636, 57667, 5754}, {8192, 79625, 74770}},
                             Known{fern_rules, 6, {617, 6200, 1361}, {1024, 9496, 9030}},
                             Known{penrose_rules, 5, {218, 7821, 1479}, {1890, 62253, 19825}},
                             Known{tree_rules, 12, {2048, 9323, 1894}, {2048, 9323, 8524}}}) {
    SCOPED_TRACE(known.rules);
    const PlotInfo plot = plotted(on_a4(known.rules, known.iterations));
    EXPECT_EQ(plot.total.strokes, known.least.strokes);
    EXPECT_NEAR(plot.total.ink_mm / known.least.ink_mm, 1, 0.005);
    EXPECT_NEAR(plot.total.travel_mm / known.least.travel_mm, 1, 0.01);
    EXPECT_EQ(plot.turtle_order.strokes, known.turtle.strokes);
    EXPECT_NEAR(plot.turtle_order.ink_mm / known.turtle.ink_mm, 1, 0.005);
    EXPECT_NEAR(plot.turtle_order.travel_mm / known.turtle.travel_mm, 1, 0.005);
    EXPECT_LT(plot.total.seconds, plot.turtle_order.seconds);
  }
}

TEST(PlotFigures, RetracingTheTreeSavesAFifthOfItsTime) {
  const Grammar tree = on_a4(tree_rules, 12);
  EXPECT_LT(plotted(tree, true).total.seconds, 0.8 * plotted(tree).total.seconds);
}

/// The seconds are those of the preview of the AxiDraw software 3.9, with its defaults, on the SVG of each plan.
TEST(PlotFigures, TheAxidrawsTimeIsThatOfItsDriver) {
  struct Previewed {
    const char* rules;
    int iterations;
    double seconds;
  };
  for (const Previewed& known : {Previewed{bush_rules, 4, 780.5}, Previewed{fern_rules, 6, 469.8},
                                 Previewed{penrose_rules, 5, 284.6}, Previewed{tree_rules, 12, 1156.8}}) {
    const Info planned = info(on_a4(known.rules, known.iterations), {.plot = true, .passes = false});
    EXPECT_NEAR(planned.plot.value_or(PlotInfo{}).total.seconds / known.seconds, 1, 0.07) << known.rules;
  }
}

TEST(PlotFigures, AreThoseOfTheFileThatIsWritten) {
  const Grammar flower =
      parse({"palette: green, red\nangle: 25\niterations: 3\nstamp P: petal fill=#e86a92\n"
             "axiom: !(0.2)X\nX -> F['+XP]!F[-XP]FX\n"});
  const PlotInfo plot = info(flower, {.plot = true, .device = "grbl-z"}).plot.value_or(PlotInfo{});
  const GcodeRun run = run_gcode(render(flower, Format::gcode), "grbl-z");
  ASSERT_EQ(run.pens.size(), 3U);
  ASSERT_EQ(plot.pens.size(), 3U);
  for (std::size_t i = 0; i < run.pens.size(); ++i) {
    double ink = 0;
    for (plot::Index s = 0; s < run.pens[i].size(); ++s) ink += plot::length_of(run.pens[i][s]);
    EXPECT_EQ(run.pens[i].size(), plot.pens[i].cost.strokes);
    EXPECT_NEAR(ink / plot.pens[i].cost.ink_mm, 1, 1e-4);
  }
}

TEST(PlotCommand, WritesEveryFormatForItsReader) {
  const Scratch scratch;
  const Ran ran = scratch.run(
      "set -e; frond bush -n 3 --plot --show-travel -o p.svg -o p.pdf -o p.hpgl -o p.gcode\n"
      "rsvg-convert p.svg -o p.png; qpdf --check p.pdf; hp2xx -q -m png -f h.png p.hpgl");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_THAT(slurp(scratch / "p.svg"), testing::HasSubstr(R"(width="210mm" height="297mm" viewBox="0 0 210 297")"));
  EXPECT_EQ(run_gcode(slurp(scratch / "p.gcode"), "grbl-z").pens.size(), 1U);
}

TEST(PlotCommand, APageThatDoesNotFitLeavesNoFile) {
  const Scratch scratch;
  const Ran ran = scratch.run("frond bush -n 3 --margin 10mm -o p.hpgl");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, testing::HasSubstr("--margin 14mm"));
  EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
}

}  // namespace
}  // namespace frond::test
