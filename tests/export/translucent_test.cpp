// The rule for translucent paint, in every format and route: each stroke, fill and stamp is one coat.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>

#include "base/geometry.hpp"
#include "support/grammars.hpp"
#include "support/pixels.hpp"

namespace frond::test {
namespace {

/// In every format that keeps alpha, the darkest pixel has this many coats of a quarter-opaque black.
void expect_coats(const std::string& text, int coats, Options options = {}) {
  SCOPED_TRACE(text);
  const Grammar grammar = lsys("page: 120x120; stroke: #00000040; stroke-width: 12; angle: 90; " + text);
  const auto expect = [&](Format format, const char* name) {
    const std::vector<int> pixels = darkness(grammar, format, options);
    EXPECT_NEAR(*std::max_element(pixels.begin(), pixels.end()), 255 * (1 - std::pow(0.749, coats)), 4) << name;
  };
  expect(Format::pdf, "PDF");
  expect(Format::png, "PNG");
  expect(Format::svg, "SVG");
  options.compact = true;
  expect(Format::svg, "compact");
  options.compact = false;
  options.animate = Animation::grow;
  if (info(grammar).segments.value < 1000) expect(Format::svg, "animated");
}

TEST(Translucent, EachStrokeIsOneCoat) {
  expect_coats("axiom: F+F+F+F+F+F", 1);
  expect_coats("axiom: [F][F][F]", 3);
  expect_coats("axiom: [F][F][F]; Q -> {", 3, {.detail = 2});
  expect_coats("axiom: A; iterations: 2; A -> AA; interpretation:; A -> [+F][F]", 8);
  expect_coats("axiom: [{f+f+f}]f(0.3){f+f+f}", 2);
  expect_coats("stamp P: \"<svg><path fill='none' stroke='currentColor' d='M0 0L9 9M0 9L9 0'/></svg>\"; axiom: P", 2);
}

TEST(Translucent, ALongStrokeIsStillOneCoat) { expect_coats("axiom: FX; iterations: 15; X -> X+YF+; Y -> -FX-Y", 1); }

TEST(Translucent, AZoomDoesNotBreakAStroke) { expect_coats("axiom: F(9)+F(0.01)+F(9)+F(0.01)+F(9)", 1, {.zoom = 3}); }

const std::string dragon = "stroke: #00000040; angle: 90; axiom: FX; X -> X+YF+; Y -> -FX-Y; iterations: ";
const std::string bush = "stroke: #00000008; angle: 22.5; axiom: F; F -> FF-[-F+F+F]+[+F-F-F]; iterations: ";

TEST(Translucent, StrokesReachASinkWholeByEveryRoute) {
  for (const char* route : {"", "; Q -> {"}) {
    for (const Options& options : {Options{}, Options{.threads = 3, .detail = 1}, Options{.zoom = 9}}) {
      EXPECT_EQ(picture_of(lsys(dragon + "17" + route), options).lines.size(), 1) << route;
    }
    EXPECT_EQ(picture_of(lsys(bush + "6" + route)).lines.size(), 65'536) << route;
  }
  EXPECT_THAT(error_of(dragon + "17", {.max_word = 50'000}), testing::HasSubstr("--max-word"));
}

TEST(Translucent, DetailKeepsTheInk) {
  const auto ink = [](const Grammar& grammar, double detail) {
    const std::vector<int> pixels = darkness(grammar, Format::pdf, {.detail = detail});
    return std::accumulate(pixels.begin(), pixels.end(), 0.0);
  };
  for (const char* route : {"", "; Q -> {"}) {
    const Grammar grammar = lsys("page: 200x200; " + bush + "5" + route);
    EXPECT_NEAR(ink(grammar, 1) / ink(grammar, 0), 1, 0.05) << route;
  }
  // Here whole subtrees are below the detail, and each becomes one line with the paint of all its strokes.
  const Grammar fine = lsys("page: 40x40; margin: 2; stroke-width: 2; " + bush + "6");
  EXPECT_LT(picture_of(fine, {.detail = 1}).segments(), picture_of(fine).segments() / 4);
  EXPECT_NEAR(ink(fine, 1) / ink(fine, 0), 1, 0.1);
  EXPECT_LT(picture_of(lsys("page: 100x100; " + bush + "40"), {.detail = 1}).segments(), 40'000);
}

TEST(Translucent, CrowdedFillsKeepAnElementEach) {
  const Grammar grammar =
      lsys("fill: #00000040; angle: 90; iterations: 16; axiom: A; A -> AA; interpretation:; A -> [{f+f+f}]");
  for (const bool compact : {false, true}) {
    const std::string svg = render(grammar, Format::svg, {.compact = compact, .source = false});
    std::size_t paths = 0;
    for (std::size_t at = 0; (at = svg.find("<path", at + 1)) != std::string::npos;) ++paths;
    EXPECT_EQ(paths, 65'536) << compact;
  }
}

TEST(Translucent, FormatsThatCannotKeepTheRuleSaySo) {
  std::string heard;
  const Options options{.on_message = [&](const Message& message) { heard += message.text; }};
  render(lsys(bush + "2"), Format::pdf_path, options);
  EXPECT_THAT(std::exchange(heard, {}), testing::HasSubstr("come out opaque"));
  render(lsys("stroke: #0004; iterations: 20; axiom: A; A -> AA; interpretation:; A -> [F]"), Format::svg, options);
  EXPECT_THAT(heard, testing::HasSubstr("over a million elements"));
}

}  // namespace
}  // namespace frond::test
