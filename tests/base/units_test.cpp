#include <gtest/gtest.h>

#include "base/color.hpp"
#include "base/fail.hpp"
#include "base/geometry.hpp"
#include "base/length.hpp"
#include "base/text.hpp"

namespace frond {
namespace {

TEST(Numbers, TooSmallAreZeroAndTooLargeAreRefused) {
  EXPECT_EQ(parse_number("1e-999"), 0);
  EXPECT_EQ(parse_number("1e999"), std::nullopt);
}

TEST(Length, EveryUnitIsAnInch) {
  for (const char* inch : {"96", "96px", "72pt", "25.4mm", "2.54 cm", "1IN"}) {
    EXPECT_NEAR(parse_length(inch).value(), 96, 1e-12) << inch;
  }
  for (const char* bad : {"", "mm", "3 feet", "nan", "1e999", "1e308in"}) EXPECT_FALSE(parse_length(bad)) << bad;
}

TEST(Paper, NamesAndSizesAgree) {
  for (const char* a4 : {"A4", "210x297mm", "21cm x 297mm", "210×297 mm"}) {
    EXPECT_NEAR(parse_paper(a4).value().width, 210 * px_per_mm, 1e-9) << a4;
    EXPECT_NEAR(parse_paper(a4).value().height, 297 * px_per_mm, 1e-9) << a4;
  }
  EXPECT_EQ(parse_paper("800pxx600px").value().height, 600);
  EXPECT_FALSE(parse_paper("800x600").value().physical);
  EXPECT_FALSE(parse_paper("0x600"));
}

TEST(Color, ReadsTheFormsOfCss) {
  for (const char* teal : {"Teal", "#008080", "rgb(0, 128, 128)", "rgb(0 50.2% 50.2%)", "hsl(180deg 100% 25.1%)"}) {
    EXPECT_EQ(parse_color(teal), (Color{0, 128, 128, 255})) << teal;
  }
  EXPECT_EQ(parse_color("#f008"), (Color{255, 0, 0, 136}));
  EXPECT_EQ(parse_color("rgba(1,2,3,0.5)"), (Color{1, 2, 3, 128}));
  for (const char* bad : {"#12", "#ggg", "rgb(1,2)", "tael", "url(#a)"}) EXPECT_FALSE(parse_color(bad)) << bad;
}

TEST(Geometry, DirectionsAreExactWhereTheyCanBe) {
  EXPECT_EQ(direction(90).x, 0);
  EXPECT_EQ(direction(-270).y, 1);
  EXPECT_EQ(direction(60).x, 0.5);
  EXPECT_EQ(direction(45).x, direction(45).y);
  for (int a = -720; a < 720; a += 7) EXPECT_NEAR(direction(a).y, std::sin(a * M_PI / 180), 1e-14);
}

TEST(Geometry, HullDropsInnerAndEdgePoints) {
  EXPECT_EQ(convex_hull({{0, 0}, {1, 1}, {2, 0}, {1, 0}, {2, 2}, {0, 2}, {2, 2}}),
            (std::vector<Point>{{0, 0}, {2, 0}, {2, 2}, {0, 2}}));
}

TEST(Text, PrintableIsWellFormedAndHasNoControls) {
  EXPECT_EQ(printable("a\x1b[b\xff δ🌿\n"), "a [b\uFFFD δ🌿 ");
  EXPECT_EQ(readable_count(1048576), "1,048,576");
}

TEST(Message, PutsTheCaretUnderTheCharacter) {
  EXPECT_EQ(to_string({Message::Level::error, {"a.lsys", 3, 5, "F → x"}, "bad", "mend it"}),
            "a.lsys:3:5: error: bad\n  F → x\n      ^\n  fix: mend it");
}

TEST(Message, SuggestsOnlyCloseNames) {
  EXPECT_EQ(nearest("angel", {"axiom", "angle"}), "angle");
  EXPECT_EQ(nearest("zebra", {"axiom", "angle"}), "");
}

}  // namespace
}  // namespace frond
