// Strokes under a scale that is not even.
#include <random>

#include "shape/stamp_checks.hpp"
#include "shape/stroke_outline.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

int winding_around(Point point, const std::vector<Point>& ring) {
  int winding = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const bool up = ring[i].y > point.y;
    if (up == (ring[i - 1].y > point.y)) continue;
    if (up == (cross(ring[i] - ring[i - 1], point - ring[i - 1]) > 0)) winding += up ? 1 : -1;
  }
  return winding;
}

TEST(StrokeOutline, CoversExactlyThePointsNearThePath) {
  std::mt19937 random(1);
  // A coarse grid, so that cusps, about-turns and repeated points are common.
  const auto corner = [&] { return Point{static_cast<double>(random() % 4), static_cast<double>(random() % 4)}; };
  for (int round = 0; round < 300; ++round) {
    Contour contour{corner(), {}, round % 2 == 0};
    for (int i = 0; i <= round % 3; ++i) contour.curves.push_back({corner(), corner(), corner(), random() % 2 == 0});
    const double radius = 0.1 + 0.3 * (round % 5);
    const std::vector<Point> path = flatten(contour, {}, 1e-3, contour.closed);
    const std::vector<Contour> outline = shapes::stroke_outline({&contour, 1}, 2 * radius, 1e-3, 100'000).value();
    std::vector<std::vector<Point>> rings;
    rings.reserve(outline.size());
    for (const Contour& ring : outline) rings.push_back(flatten(ring, {}, 1e-3, true));
    for (int i = 0; i < 300; ++i) {
      const Point point{static_cast<double>(random() % 6000) / 1000 - 1.5,
                        static_cast<double>(random() % 6000) / 1000 - 1.5};
      double apart = infinity;
      for (std::size_t k = 1; k < path.size(); ++k)
        apart = std::min(apart, distance_to_segment(point, path[k - 1], path[k]));
      if (std::abs(apart - radius) < 0.01) continue;
      int winding = 0;
      for (const std::vector<Point>& ring : rings) winding += winding_around(point, ring);
      ASSERT_EQ(winding != 0, apart < radius) << "round " << round << " at " << point.x << ", " << point.y;
    }
  }
}

const std::string stretched_ring = "<circle r='10' fill='none' stroke='red' stroke-width='4' transform='scale(4,1)'";

TEST(StampStrokes, AStretchedOneIsStretched) {
  const ReadStamp read = read_stamp(stretched_ring + "/>");
  EXPECT_TRUE(read.messages.empty());
  EXPECT_NEAR(stamp_box(read.shape).width(), 24.0 / 96, 1e-3);
  expect_same_shape(read_stamp_file(shapes::to_inline_svg(read.shape)).shape, read.shape, 0);
}

TEST(StampStrokes, ANonScalingOneKeepsItsWidth) {
  EXPECT_NEAR(read_stamp(stretched_ring + " vector-effect='non-scaling-stroke'/>").shape.parts.at(0).width, 4.0 / 84,
              1e-9);
  expect_same_stamp("<g vector-effect='non-scaling-stroke'>" + stretched_ring + "/></g>", stretched_ring + "/>");
}

TEST(StampStrokes, AnOutlineTooLargeToTravelStaysAStroke) {
  std::string zigzag = "<path fill='none' stroke='red' stroke-width='9' transform='scale(4 1)' d='M0 0";
  for (int i = 0; i < 20'000; ++i) zigzag += "L9 9 0 0";
  const ReadStamp read = read_stamp(zigzag + "'/>");
  EXPECT_EQ(read.shape.parts.at(0).paint, Style::Paint::stroke);
  EXPECT_THAT(read.messages.at(1).text, testing::HasSubstr("scaled unevenly"));
}

TEST(StampStrokes, FillLeavesAStretchedOneItsColourAlsoAfterATrip) {
  const Scratch scratch;
  scratch.put("ring.svg", "<svg>" + stretched_ring + "/></svg>");
  scratch.put("a.lsys", "stamp L: \"ring.svg\" fill=blue\naxiom: L\n");
  const Ran ran = scratch.run("frond a.lsys -o a.svg && rm ring.svg && frond a.svg -o b.svg && cmp a.svg b.svg");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_THAT(slurp(scratch / "b.svg"), testing::HasSubstr("fill=\"#ff0000\""));
}

}  // namespace
}  // namespace frond::test
