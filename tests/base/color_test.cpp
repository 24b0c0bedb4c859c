#include "base/color.hpp"

#include <gtest/gtest.h>

#include "base/oklab.hpp"

namespace frond {
namespace {

TEST(Color, EveryFunctionCanSayRed) {
  for (const char* red :
       {"hsl(1turn 100 50)", "hsl(none 100% 50%)", "hwb(400grad 0% 0%)", "rgb(100% none none)", "lab(54.29 80.8 69.89)",
        "LCH(54.29% 106.84 40.86deg)", "oklab(62.8% 56.22% 31.46%)", "oklch(0.628 0.2577 0.5102rad)",
        "color(srgb 1 0 0)", "color(srgb-linear 100% 0 none)", "color(display-p3 0.9175 0.2003 0.1386)",
        "color(a98-rgb 0.8586 0 0)", "color(prophoto-rgb 0.7022 0.2757 0.1035)", "color(rec2020 0.792 0.231 0.0738)",
        "color(xyz 0.4124 0.2126 0.0193)", "color(xyz-d50 0.4361 0.2225 0.0139)", "oklch(\n0.628\t0.2577 29.23/1 )"}) {
    EXPECT_EQ(parse_color(red), (Color{255, 0, 0, 255})) << red;
  }
}

TEST(Color, AlphaFollowsASlash) {
  EXPECT_EQ(parse_color("oklch(1 0 none / 20%)"), (Color{255, 255, 255, 51}));
  EXPECT_EQ(parse_color("color(srgb 0 0 1/.2)"), (Color{0, 0, 255, 51}));
  EXPECT_EQ(parse_color("hwb(0 60% 90% / none)"), (Color{102, 102, 102, 0}));
}

TEST(Color, OutsideTheGamutChannelsAreClipped) {
  EXPECT_EQ(parse_color("color(display-p3 0 1 0)"), (Color{0, 255, 0, 255}));
  EXPECT_EQ(parse_color("color(srgb-linear 2 -1 0.2159)"), (Color{255, 0, 128, 255}));
  EXPECT_TRUE(parse_color("oklch(0.5 1e308 30)")) << "overflow still gives some colour";
}

TEST(Color, RefusesWhatCssRefusesOrWhatNeedsAPage) {
  for (const char* bad : {"oklch(0.5, 0.1, 20)", "oklch(0.5 0.1)", "oklch(0.5 0.1 20 0.5)", "oklch(0.5 0.1 20 /)",
                          "oklch(0.5 0.1 / 20)", "lab(50deg 0 0)", "color(cmyk 0 0 0)", "color()", "color(1 0 0)",
                          "oklch(0.5 0.1 20", "oklch(", "rgb(calc(1) 2 3)", "var(--ink)", "currentColor"}) {
    EXPECT_FALSE(parse_color(bad)) << bad;
  }
  EXPECT_EQ(parse_css_color("CURRENTCOLOR"), (CssColor{{0, 0, 0, 255}, true}));
}

TEST(Oklab, ConvertsThereAndBack) {
  const Oklab blue = to_oklab({0, 0, 255});
  EXPECT_LT(color_distance(blue, {0.452, -0.0325, -0.3115}), 1e-4);
  for (const std::string& name : color_names()) {
    const Color color = parse_color(name).value();
    EXPECT_EQ(to_hex(to_color(to_linear(to_oklab(color)))), to_hex(color));
  }
}

}  // namespace
}  // namespace frond
