// A PNG is the picture that librsvg makes of the SVG.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/grammars.hpp"
#include "support/pixels.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

const std::string png_bush = "angle: 22.5; axiom: F; F -> FF-[-F+F+F]+[+F-F-F]; iterations: ";
const std::string png_dragon = "angle: 90; axiom: FX; X -> X+YF+; Y -> -FX-Y; iterations: ";

Bitmap bitmap_of(const std::string& text, const Options& options = {}) {
  return read_png(render(lsys(text), Format::png, options));
}

/// The most by which a channel differs, once it is multiplied by alpha.
double gap_between(Color a, Color b) {
  const auto gap = [&](int one, int other) { return std::abs(one * a.alpha - other * b.alpha) / 255.0; };
  return std::max({gap(a.red, b.red), gap(a.green, b.green), gap(a.blue, b.blue), gap(255, 255)});
}

/// No pixel is far off, and all errors together are at most `share` of the ink.
void expect_alike(const Bitmap& ours, const Bitmap& theirs, double share) {
  ASSERT_EQ(std::pair(ours.width, ours.height), std::pair(theirs.width, theirs.height));
  double ink = 0;
  double wrong = 0;
  double worst = 0;
  for (std::size_t i = 0; i < ours.pixels.size(); ++i) {
    const double gap = gap_between(ours.pixels[i], theirs.pixels[i]);
    ink += gap_between(theirs.pixels[i], theirs.pixels[0]);
    wrong += gap;
    worst = std::max(worst, gap);
  }
  EXPECT_LT(wrong, share * ink);
  EXPECT_LT(worst, 90);
}

void expect_as_svg(const Grammar& grammar, const Options& options = {}, double share = 0.03) {
  const Bitmap ours = read_png(render(grammar, Format::png, options));
  const double zoom = options.dpi / 96;
  expect_alike(ours, read_svg(render(grammar, Format::svg, options), zoom), share);
}

void expect_as_svg(const std::string& text, const Options& options = {}, double share = 0.03) {
  SCOPED_TRACE(text);
  expect_as_svg(lsys("page: 160x140; " + text), options, share);
}

double inked_pixels(const Bitmap& bitmap) {
  double sum = 0;
  for (const Color color : bitmap.pixels) sum += color.alpha / 255.0;
  return sum;
}

TEST(Png, StrokesAreThoseOfTheSvg) {
  expect_as_svg("stroke-width: 20; angle: 150; axiom: F+F|F(0.5)-F(0.01)+F(0.02)+F");
  expect_as_svg("stroke-width: 30; stroke: currentColor; axiom: F(0)");
  expect_as_svg("stroke-width: 9; stroke: teal; angle: 120; axiom: F+F+F", {.dpi = 192});
  expect_as_svg("stroke-width: 8; " + png_dragon + "9");
  expect_as_svg("stroke: #c0306080; background: #ffe08060; stroke-width: 3; " + png_bush + "3");
}

TEST(Png, FillsAndStampsAreThoseOfTheSvg) {
  expect_as_svg("fill: gold; angle: 144; axiom: {F+F+F+F+F}");
  for (const char* rule : {"evenodd", "nonzero"}) {
    expect_as_svg(fmt::format(
        "stamp P: \"<svg><path fill-rule='{}' fill='red' stroke='#00f8' d='M0 0h9v9H0zM2 2h5v5H2z'/></svg>\"; axiom: P",
        rule));
  }
  expect_as_svg("stamp P: blossom fill=#f6a8; stamp L: leaf; axiom: F[+FP]L[-FP]P");
}

TEST(Png, CrowdedFillsMeetWithoutSeams) {
  // These are 65,536 thin strips side by side. They would be pale, or vanish, if they were painted one by one.
  const Bitmap bar = bitmap_of(
      "page: 100x20; margin: 0; heading: 0; angle: 90; iterations: 16; axiom: A; A -> AA; interpretation:; "
      "A -> [{f+f(3000)+f+f(3000)}]f");
  EXPECT_GT(bar.at(50, 10).alpha, 160);
}

TEST(Png, TreesAreThoseOfTheSvg) {
  const std::string tree = "width-by: load; taper: on; smooth: 1; trunk-width: 14; " + png_bush + "2; ";
  expect_as_svg("smooth: 1; stroke-width: 3; " + png_bush + "2");
  expect_as_svg(tree + "stroke: #40200080");
  // A layer with one opacity, and one with a mask.
  expect_as_svg(tree + "color-by: distance; blend: on; palette: #c0000080 #0000c080", {}, 0.05);
  expect_as_svg(tree + "color-by: distance; blend: on; palette: #c00000e0 #0000c040; background: ivory", {}, 0.05);
}

TEST(Png, ViewsAreThoseOfTheSvg) {
  expect_as_svg("stroke-width: 5; stamp P: leaf; angle: 30; axiom: F[+FP][-FP]{F+F+F}", {.zoom = 3});
  expect_as_svg("stamp P: circle; stroke: red; axiom: P", {.zoom = 1e6, .center = {0.5, 1}}, 0.1);
  expect_as_svg("angle: 60; iterations: 20; axiom: F; F -> F+F--F+F", {.detail = 0.5});
}

TEST(Png, BuiltInsAreThoseOfTheSvg) {
  for (const char* name : {"bamboo", "penrose", "dahlia"}) {
    SCOPED_TRACE(name);
    expect_as_svg(load(name, {.settings = {{"page", "240x240"}}}));
  }
}

TEST(Png, AHairlineKeepsItsInk) {
  for (const double width : {0.5, 0.1, 0.03}) {
    const Bitmap line = bitmap_of(fmt::format("page: 120x120; heading: 45; stroke-width: {}; axiom: F", width));
    EXPECT_NEAR(inked_pixels(line) / (100 * std::numbers::sqrt2 * width), 1, 0.07) << width;
  }
}

TEST(Png, ALineOfAnyLengthIsPaintedOnce) {
  const Bitmap line = bitmap_of("page: 40000x8; margin: 2; heading: 0.002; stroke-width: 0.5; axiom: F");
  EXPECT_NEAR(inked_pixels(line) / (39'996 * 0.5), 1, 0.01);
}

TEST(Png, IsTransparentWhereThereIsNoBackground) {
  const std::string dot = "page: 40x40; margin: 2; stroke-width: 30; stroke: #3366cc; axiom: F(0); ";
  const Bitmap clear = bitmap_of(dot);
  EXPECT_EQ(clear.at(0, 0).alpha, 0);
  EXPECT_EQ(clear.at(20, 20), (Color{0x33, 0x66, 0xcc}));
  EXPECT_NEAR(inked_pixels(clear), std::numbers::pi * 15 * 15, 4);
  // An edge is less opaque, and not darker.
  for (const Color color : clear.pixels) EXPECT_TRUE(color.alpha < 64 || std::abs(color.blue - 0xcc) <= 2);
  EXPECT_EQ(bitmap_of(dot + "background: #102030").at(39, 39), (Color{0x10, 0x20, 0x30}));
  EXPECT_EQ(bitmap_of(dot + "background: #ff000080").at(0, 0), (Color{255, 0, 0, 0x80}));
}

TEST(Png, StatesItsResolutionAndTitle) {
  using namespace std::string_literals;
  const std::string file = render(lsys("title: Café; page: a6; background: white; axiom: F"), Format::png, {.dpi = 30});
  const Bitmap bitmap = read_png(file);
  EXPECT_EQ(std::pair(bitmap.width, bitmap.height), std::pair(124, 175));
  EXPECT_THAT(file, HasSubstr("pHYs\0\0\x04\x9d\0\0\x04\x9d\x01"s));  // 1,181 to a metre.
  EXPECT_THAT(file, HasSubstr("iTXtTitle\0\0\0\0\0Café"s));
  EXPECT_EQ(bitmap_of("page: 30x30; axiom: F", {.dpi = 1}).pixels.size(), 1U);
}

TEST(Png, ShowsThePenOfAPlot) {
  const Bitmap line = bitmap_of("page: 100x140; margin: 20; axiom: F", {.plot = true, .pen_width = 4, .passes = false});
  EXPECT_NEAR(inked_pixels(line), 4 * 100, 20);
}

TEST(Png, HasTheSameBytesOnAnyNumberOfThreads) {
  const Grammar grammar = lsys("page: 200x300; angle-jitter: 4; stroke-width: 0.3; " + png_bush + "5");
  const std::string alone = render(grammar, Format::png, {.threads = 1});
  EXPECT_TRUE(render(grammar, Format::png, {.threads = 5}) == alone);
}

TEST(Png, RefusesTooManyPixelsBeforeDeriving) {
  const auto refusal = [](const std::string& text, const Options& options) {
    return error_from([&] { render(lsys(text), Format::png, options); });
  };
  // Deriving this would be refused for another reason.
  EXPECT_THAT(refusal("page: a0; landscape: on; angle-jitter: 1; " + png_bush + "40", {.dpi = 600}),
              testing::AllOf(HasSubstr("28,087 by 19,866 pixels"), HasSubstr("--max-pixels")));
  EXPECT_THAT(refusal("axiom: F", {.max_pixels = 1000}), HasSubstr("the limit is 1,000 in all"));
  EXPECT_THAT(refusal("page: 900000x22; axiom: F", {.dpi = 200}), HasSubstr("1,000,000 on a side"));
  EXPECT_THAT(refusal("axiom: F", {.dpi = 0}), HasSubstr("--dpi must be"));
  EXPECT_EQ(bitmap_of("page: 40x25; axiom: F", {.max_pixels = 1000}).pixels.size(), 1000U);
}

TEST(Png, AloneHeedsTheResolution) {
  std::string heard;
  const Options options{.on_message = [&](const Message& message) { heard += message.text; }, .dpi = 10};
  render(lsys("axiom: F"), Format::png, options);
  EXPECT_EQ(heard, "");
  render(lsys("axiom: F"), Format::pdf, options);
  EXPECT_EQ(heard, "--dpi has an effect only on PNG");
}

TEST(Png, ASheetHasTheCellsOfTheSvgAndItsOwnLetters) {
  const Scratch folder;
  std::string heard;
  const auto written = [&](const std::string& label, const std::string& name) {
    const Grammar plain = lsys("page: 300x200; stroke-width: 9; " + png_bush + "2");
    const Grammar backed = lsys("background: gold; stroke-width: 9; " + png_dragon + "4");
    write_sheet({.cells = {{plain, label}, {backed, label}}}, {{folder / name}},
                {.zoom = 2, .on_message = [&](const Message& message) { heard += message.text; }});
    return slurp(folder / name);
  };
  const std::string bare = written("", "a.png");
  expect_alike(read_png(bare), read_svg(written("", "a.svg")), 0.03);
  const std::string lettered = written("Cafe", "a.png");
  EXPECT_FALSE(lettered == bare);
  EXPECT_TRUE(written("Café", "a.png") == lettered);
  EXPECT_EQ(heard, "");
  EXPECT_TRUE(written("木", "a.png") == written("?", "a.png"));
  EXPECT_THAT(heard, HasSubstr("lacks characters of '木'"));
}

}  // namespace
}  // namespace frond::test
