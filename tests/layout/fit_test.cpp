#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/geometry.hpp"
#include "base/length.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

void expect_tight_and_centred(const Picture& picture, double margin, double within = 0.02) {
  const Bounds ink = picture.ink();
  const Page& page = picture.page;
  EXPECT_NEAR(ink.xmin, page.width - ink.xmax, within);
  EXPECT_NEAR(ink.ymin, page.height - ink.ymax, within);
  EXPECT_NEAR(std::min(ink.xmin, ink.ymin), margin, within);
}

TEST(Fit, ThePageHugsTheDrawingByDefault) {
  const Picture picture = picture_of(lsys("angle: 90; axiom: fffFF+Fffff"));
  EXPECT_EQ(picture.page.height, 800);
  EXPECT_NEAR(picture.page.width, 779 / 2.0 + 21, 0.01);
  expect_tight_and_centred(picture, 10);
}

TEST(Fit, NeverDistorts) {
  const Picture picture = picture_of(lsys("angle: 90; page: a4; landscape: on; margin: 2cm; axiom: F+F+F+F"));
  EXPECT_NEAR(picture.page.width, 297 * px_per_mm, 1e-9);
  const std::vector<Point>& square = picture.lines.at(0).points;
  EXPECT_NEAR(distance(square[0], square[1]), distance(square[1], square[2]), 1e-9);
  expect_tight_and_centred(picture, 20 * px_per_mm);
}

TEST(Fit, TakesALoneLineADotOrAStamp) {
  expect_tight_and_centred(picture_of(lsys("axiom: F")), 10);
  expect_tight_and_centred(picture_of(lsys("axiom: F(1e-60); heading: 0; page: 300x200")), 10);
  expect_tight_and_centred(picture_of(lsys("axiom: !(3)F(0)")), 10, 0.1);
  expect_tight_and_centred(picture_of(lsys("axiom: P; stamp P: leaf; heading: 30")), 10, 0.5);
  EXPECT_EQ(picture_of(lsys("axiom: f(5)F(0); page: 100x60")).lines.at(0).points[1], (Point{50, 30}));
}

TEST(Fit, AllowsForEveryWidthOnRandomDrawings) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    RandomGrammar random(seed);
    const std::string text = fmt::format(
        "angle: {}; page: 500x400; margin: 7; stroke-width: {}; width-scale: 0.8; iterations: 3; axiom: F+X; X -> "
        "F[{}]X; F -> F[{}]; "
        "interpretation:; W -> !(0.4){}",
        10 + random.below(160), 1 + random.below(20), random.word("FX+-!W>", 6), random.word("FX+-!", 4),
        seed % 2 == 0 ? "" : "; step-jitter: 0.2");
    SCOPED_TRACE(text);
    expect_tight_and_centred(picture_of(lsys(text)), 7, 0.05);
  }
}

TEST(Fit, SaysWhenThereIsNoRoom) {
  EXPECT_THAT(error_of("axiom: F; page: 100x100; margin: 50"), HasSubstr("leaves no room"));
  EXPECT_THAT(error_of("axiom: F; page: 100x100; stroke-width: 90"), HasSubstr("90 px wide"));
}

}  // namespace
}  // namespace frond::test
