// The branch settings with every format and option, and their text.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>
#include <sstream>

#include "branch/trees.hpp"
#include "support/pixels.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

double ink_of(const std::vector<int>& pixels) { return std::accumulate(pixels.begin(), pixels.end(), 0.0); }

/// As a share of the first picture's ink.
double difference(const std::vector<int>& one, const std::vector<int>& other) {
  EXPECT_EQ(one.size(), other.size());
  double sum = 0;
  for (std::size_t i = 0; i < std::min(one.size(), other.size()); ++i) sum += std::abs(one[i] - other[i]);
  return sum / ink_of(one);
}

TEST(Trees, AreTheSamePictureInEveryKindOfSvgAndInPdf) {
  for (const std::string& style :
       {tree_style + "tips: blossom; ", std::string("smooth: 1; width-by: load; "), tree_style + "stroke: #0008; ",
        tree_style +
            "palette: black, gray; color-by: distance; blend: on; camera: 20, 10; tropism: 0,0,1; elasticity: 0.1; "}) {
    const Grammar grammar =
        lsys(fmt::format("page: 300x400; stroke-width: 3; trunk-width: 25; {}{}2", style, bush_rules));
    for (const double zoom : {1, style.find("camera") == std::string::npos ? 40 : 3}) {
      SCOPED_TRACE(fmt::format("{} at {}", style, zoom));
      const Options view{.zoom = zoom, .center = zoom == 1 ? Point{0.5, 0.5} : Point{0.3, 0.2}};
      const std::vector<int> svg = darkness(grammar, Format::svg, view);
      EXPECT_GT(ink_of(svg), 1e5);
      EXPECT_LT(difference(svg, darkness(grammar, Format::pdf, view)), 0.04);
      Options web = view;
      web.compact = true;
      EXPECT_LT(difference(svg, darkness(grammar, Format::svg, web)), 0.04);
      web.animate = Animation::grow;
      EXPECT_LT(difference(svg, darkness(grammar, Format::svg, web)), 0.04);
    }
  }
}

TEST(Trees, KeepTheirCurvesInSvgAndPdfButNotInJson) {
  const Grammar grammar = lsys("smooth: 1; angle: 90; page: 100x100; axiom: F+F");
  EXPECT_THAT(render(grammar, Format::svg), testing::ContainsRegex("d=\"M[^\"]*c"));
  EXPECT_THAT(render(grammar, Format::pdf_path), HasSubstr(" c\n"));
  EXPECT_GT(picture_of(grammar).segments(), 10U);
  expect_golden("tapered-fork.svg",
                render(lsys(tree_style + "trunk-width: 20; page: 200x200; angle: 30; axiom: F[+F[+F]F]-F"), Format::svg,
                       {.source = false}));
}

TEST(Trees, HaveNoDarkSeamsWhenTranslucent) {
  for (const char* style :
       {"width-by: load; ", "taper: on; ", "smooth: 1; ", "width-by: load; taper: on; smooth: 1; "}) {
    for (const char* age : {"2", "4"}) {
      const Grammar grammar =
          lsys(fmt::format("page: 200x200; stroke: #00000060; stroke-width: 3; {}{}{}", style, bush_rules, age));
      for (const auto& [format, compact] : {std::pair{Format::pdf, false}, {Format::svg, false}, {Format::svg, true}}) {
        const std::vector<int> pixels = darkness(grammar, format, {.compact = compact});
        EXPECT_NEAR(*std::max_element(pixels.begin(), pixels.end()), 0x60, 2) << style << age << compact;
      }
      const std::vector<Polyline> rings = picture_of(grammar).lines;
      EXPECT_EQ(std::count_if(rings.begin(), rings.end(), [](const Polyline& one) { return !one.ring; }), 1);
    }
  }
}

// The colours are all but black, so that a pixel's darkness is its opacity.
TEST(Trees, HaveNoSeamsBetweenTranslucentColours) {
  for (const char* colors : {"color-by: distance; blend: on; palette: #00000060 #01010160; ",
                             "color-by: depth; palette: #00000060 #01010160; ",
                             "color-by: distance; blend: on; palette: #00000060 #00000058; camera: 20, 10; "}) {
    for (const char* style : {"smooth: 1; ", "width-by: load; taper: on; trunk-width: 40; "}) {
      const std::string text = fmt::format("page: 250x400; stroke-width: 10; {}{}2; ", style, bush_rules);
      const Grammar grammar = lsys(text + colors);
      const bool in_space = std::string_view(colors).find("camera") != std::string_view::npos;
      const Grammar plain = lsys(text + "stroke: #00000060; " + (in_space ? "camera: 20, 10" : ""));
      const std::vector<int> one_coat = darkness(plain, Format::svg);
      for (const auto& [format, compact] : {std::pair{Format::pdf, false}, {Format::svg, false}, {Format::svg, true}}) {
        SCOPED_TRACE(fmt::format("{}{}{} {}", colors, style, format == Format::pdf, compact));
        const std::vector<int> pixels = darkness(grammar, format, {.compact = compact});
        EXPECT_NEAR(*std::max_element(pixels.begin(), pixels.end()), 0x60, 3);
        EXPECT_LT(difference(one_coat, pixels), 0.14);
      }
    }
  }
}

TEST(Trees, FadeAlongAGradientOfOpacity) {
  const Grammar grammar = lsys(
      "page: 40x400; margin: 0; stroke-width: 30; color-by: distance; blend: on; palette: #000 #0000; axiom: FFFF");
  for (const Format format : {Format::svg, Format::pdf}) {
    const std::vector<int> pixels = darkness(grammar, format);
    ASSERT_EQ(pixels.size(), 40U * 400U);
    for (int row = 40; row < 360; ++row) EXPECT_NEAR(pixels[row * 40 + 20], 255.0 * (row - 15) / 370, 14) << row;
  }
}

TEST(Trees, PlotAsTheyLook) {
  const Grammar grammar = lsys(tree_style + "page: a5; margin: 15mm; " + bush_rules + "3");
  EXPECT_LT(difference(darkness(grammar, Format::pdf), darkness(grammar, Format::pdf, {.plot = true})), 0.25);
  for (const Format format : {Format::hpgl, Format::gcode})
    EXPECT_GT(render(grammar, format, {.zoom = 2}).size(), 10'000U);
  // A twig that is thinner than the pen is one line, and not two sides.
  const auto ink_mm = [](const std::string& style) {
    return info(lsys(style + "angle: 40; axiom: F[+F]F"), {.plot = true}).plot.value().total.ink_mm;
  };
  EXPECT_NEAR(ink_mm("taper: on; ") / ink_mm(""), 1, 0.02);
}

TEST(Trees, ArePaintedFromFarToNear) {
  const std::string text = tree_style + "palette: red, blue; angle: 30; axiom: F[^'F][&F]";
  EXPECT_EQ(picture_of(lsys(text)).lines.back().style.color, (Color{0, 0, 255}));
  EXPECT_EQ(picture_of(lsys(text + "; camera: 180, 0")).lines.front().style.color, (Color{0, 0, 255}));
}

TEST(Trees, GoOnSheets) {
  const Scratch scratch;
  write_sheet({.cells = {{lsys(tree_style + bush_rules + "2"), "a"}}}, {{scratch / "a.svg"}, {scratch / "a.pdf"}});
  EXPECT_THAT(slurp(scratch / "a.svg"), testing::ContainsRegex("d=\"m[^\"]*c"));
  EXPECT_EQ(scratch.run("qpdf --check a.pdf && rsvg-convert a.svg -o a.png").status, 0);
}

TEST(Threads, ChangeNoByteOfATree) {
  const Grammar grammar = lsys(tree_style + "angle-jitter: 3; tips: circle chance=0.1; " + bush_rules + "5");
  EXPECT_TRUE(render(grammar, Format::svg, {.threads = 1}) == render(grammar, Format::svg, {.threads = 3}));
}

TEST(TreeSettings, ComeBackFromAnSvgAsTheyWereGivenInFlags) {
  const Scratch scratch;
  scratch.put("star.svg", "<svg><path d='M0 0L9 4L0 9L-9 4z'/></svg>");
  const Ran ran = scratch.run(
      "frond weed --width-by load --trunk-width 5mm --load-power 2.2 --taper on --smooth 0.8 --clearance 0.2 "
      "--within 'star.svg size=30 lift=2' --tips '\"star.svg\" size=0.5, fill=#e86a92' --palette 'brown green' "
      "--color-by distance --blend on -o a.svg && rm star.svg && frond a.svg -o b.svg && cmp a.svg b.svg && "
      "frond convert a.svg | frond - | cmp - a.svg");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_EQ(ran.err, "");
}

TEST(TreeSettings, CanBeTurnedOffAgain) {
  const LoadOptions off{.settings = {{"width-by", "none"},
                                     {"trunk-width", "auto"},
                                     {"taper", "off"},
                                     {"smooth", "0"},
                                     {"tips", "none"},
                                     {"clearance", "none"},
                                     {"within", "none"}}};
  const Grammar grammar = lsys(tree_style + "tips: leaf; clearance: 0.2; within: heart; " + bush_rules + "2", off);
  EXPECT_EQ(render(grammar, Format::json), render(lsys(bush_rules + "2"), Format::json));
}

TEST(TreeSettings, NameTheirSlips) {
  EXPECT_THAT(error_of("axiom: F; smooth: 2"), HasSubstr("2:9: error: smooth must be between 0 and 1"));
  EXPECT_THAT(error_of("axiom: F; within: hart"), HasSubstr("did you mean 'heart'?"));
  EXPECT_THAT(error_of("axiom: F; within: heart fill=red"), HasSubstr("2:15: error: 'within' has no 'fill'"));
  EXPECT_THAT(error_of("axiom: F; within: heart size=0"), HasSubstr("size must be more than 0"));
  EXPECT_THAT(error_of("axiom: F; width-by: load; trunk-width: 1m"), HasSubstr("lengths take"));
  EXPECT_THAT(error_of("axiom: F; width-by: load; trunk-width: 900"), HasSubstr("smaller trunk-width"));
  EXPECT_THAT(error_of("axiom: F; palette: red currentColor; color-by: order; blend: on"),
              HasSubstr("cannot be blended"));
  EXPECT_THAT(messages_of("axiom: F; trunk-width: 9"), HasSubstr("no effect without 'width-by: load'"));
  EXPECT_THAT(messages_of("axiom: F; blend: on"), HasSubstr("no effect without 'color-by'"));
}

TEST(TreeSettings, SayWhyAPictureLooksWrong) {
  const auto said = [](const std::string& text, Format format = Format::svg) {
    std::string all;
    Options options;
    options.on_message = [&](const Message& message) { all += message.text; };
    render(lsys(text), format, options);
    return all;
  };
  EXPECT_THAT(said("angle: 90; clearance: 0; axiom: FF+F+F+FF"), HasSubstr("pruning leaves only 4 of the steps"));
  EXPECT_EQ(said("angle: 90; clearance: 0; axiom: FF+F+F"), "");
  const std::string gradient = "taper: on; color-by: distance; axiom: FF; palette: ";
  EXPECT_THAT(said(gradient + "#f008 #00f8", Format::json), HasSubstr("darker where"));
  EXPECT_EQ(said(gradient + "#f008 #00f8"), "");
  EXPECT_EQ(said(gradient + "#f00 #00f", Format::json), "");
}

TEST(TreeSettings, LeaveTheirNamesToOlderTexts) {
  const auto word = [](const std::string& text) {
    std::ostringstream out;
    expand(parse({text}), out);
    return out.str();
  };
  EXPECT_EQ(word("symbols: tips\niterations: 1\naxiom: tips\ntips : 2 > 1 -> F\n"), "F");
  EXPECT_EQ(word("Smooth\nn = 1\ntaper = 0.5\naxiom: A(4)\nA(w) -> F(w*taper)\n"), "F(2)");
}

}  // namespace
}  // namespace frond::test
