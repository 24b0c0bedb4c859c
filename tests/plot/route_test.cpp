#include <map>

#include "base/length.hpp"
#include "plot/route/matching.hpp"
#include "sketch.hpp"

namespace frond::test {
namespace {

plot::Pen only_pen(const Sketch& sketch, const Options& options = {}) { return sketch.plan(options).pens.at(0); }

TEST(Route, MergesDuplicatesAndOverlaps) {
  const plot::Pen pen = only_pen(Sketch()
                                     .line({{10, 10}, {40, 50}})
                                     .line({{40, 50}, {10, 10}})
                                     .line({{25, 30}, {70, 90}})
                                     .line({{13, 14}, {16, 18}}));
  ASSERT_EQ(pen.strokes.size(), 1U);
  EXPECT_EQ(pen.strokes[0].size(), 2U);
  EXPECT_NEAR(pen.cost.ink_mm, 100, 1e-9);
  EXPECT_NEAR(pen.turtle_order.ink_mm, 180, 1e-9);
  EXPECT_EQ(pen.turtle_order.strokes, 3U);
}

TEST(Route, KeepsLinesThatAreCloseButDistinct) {
  EXPECT_NEAR(only_pen(Sketch().line({{10, 10}, {60, 10}}).line({{10, 10.01}, {60, 10.01}})).cost.ink_mm, 100, 1e-9);
}

TEST(Route, MergesOverlapsWithRoundingErrors) {
  const plot::Pen pen = only_pen(Sketch().line({{10, 10}, {60, 10}}).line({{30, 10.00002}, {80, 9.99999}}));
  EXPECT_EQ(pen.cost.strokes, 1U);
  EXPECT_NEAR(pen.cost.ink_mm, 70, 1e-4);
}

TEST(Route, MergesADeepPileOfOverlaps) {
  Sketch sketch;
  for (int i = 0; i < 20'000; ++i) sketch.line({{10 + i * 0.003, 10 + i * 0.004}, {70 + i * 0.003, 90 + i * 0.004}});
  const plot::Pen pen = only_pen(sketch);
  EXPECT_EQ(pen.strokes.points().size(), 2U);
  EXPECT_NEAR(pen.cost.ink_mm, 199.995, 1e-6);
}

TEST(Route, GoesStraightThroughAJunction) {
  for (const int spokes : {6, 62}) {
    Sketch star;
    for (int i = 0; i < spokes; ++i) star.line({{100, 100}, Point{100, 100} + direction(i * 360.0 / spokes) * 50});
    const plot::Pen pen = only_pen(star);
    EXPECT_EQ(pen.cost.strokes, spokes / 2U);
    EXPECT_EQ(pen.strokes.points().size(), static_cast<std::size_t>(spokes));
  }
}

TEST(Route, EndsOnAStarOfManyEquallyGoodPairs) {
  constexpr int rays = 20'000;
  Sketch star;
  for (int i = 0; i < rays; ++i) {
    const Vec way = direction((360.0 * i + 0.01 * (i % 3)) / rays);
    star.line({{100, 100}, Point{100, 100} + way * (59.375 * (1 + i % 7 * 0.1))});
  }
  EXPECT_EQ(only_pen(star).cost.strokes, rays / 2U);
}

TEST(Route, DrawsALoopOnTheWayPastIt) {
  // The triangle touches the line in the middle, where the line has no point of its own.
  EXPECT_EQ(only_pen(Sketch().line({{10, 50}, {90, 50}}).line({{40, 30}, {50, 50}, {60, 30}, {40, 30}})).cost.strokes,
            1U);
}

TEST(Route, KeepsALoneDotAndDropsOneOnALine) {
  const plot::Pen pen =
      only_pen(Sketch().line({{10, 10}, {30, 10}}).line({{20, 10}, {20, 10}}).line({{50, 10}, {50, 10}}));
  EXPECT_EQ(pen.cost.strokes, 2U);
  EXPECT_NEAR(pen.cost.travel_mm, 20, 1e-9);
}

TEST(Route, StartsLoopsWhereTheyAreNearest) {
  const plot::Pen pen = only_pen(Sketch().line(square(10, 10, 50)).line(square(63, 64, 50)));
  EXPECT_NEAR(pen.cost.travel_mm, 5, 1e-9);
}

TEST(Route, SnakesThroughParallelLines) {
  Sketch sketch;
  for (int i = 0; i < 100; ++i) sketch.line({{10, 10.0 + i * 37 % 100}, {200, 10.0 + i * 37 % 100}});
  const plot::Pen pen = only_pen(sketch);
  EXPECT_NEAR(pen.cost.travel_mm, 99, 1e-6);
  EXPECT_NEAR(pen.strokes[0].front().y, 10, 1e-9) << "it starts at the end nearer home";
}

TEST(Route, OrdersScatteredDotsNearlyAsWellAsTheBestTour) {
  Dice dice(1);
  Sketch sketch;
  for (int i = 0; i < 2000; ++i) sketch.line(Polyline(2, dice.point(0, 200)));
  // The shortest tour of n random points in an area A is about 0.7124 sqrt(nA), and 2 % more for this n.
  EXPECT_LT(only_pen(sketch).cost.travel_mm, 1.1 * 0.7124 * std::sqrt(2000 * 200 * 200));
}

/// Points at which an odd number of strokes end.
std::size_t loose_ends(const plot::Lines& lines) {
  std::map<std::pair<long, long>, int> ends;
  for (plot::Index i = 0; i < lines.size(); ++i) {
    for (const Point p : {lines[i].front(), lines[i].back()})
      ends[{std::lround(p.x * 777), std::lround(p.y * 777)}] ^= 1;
  }
  return std::count_if(ends.begin(), ends.end(), [](const auto& end) { return end.second == 1; });
}

TEST(Route, NeitherLosesNorAddsInk) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const plot::Lines lines = tangle(dice);
    const plot::Pen pen = only_pen(sketch_of(lines));
    ASSERT_LT(farthest(lines, pen.strokes), 1e-6);
    ASSERT_LT(farthest(pen.strokes, lines), 1e-6);
    ASSERT_NEAR(pen.cost.ink_mm, distinct_length(lines), 1e-6);

    // No two open strokes end at one point, where they could have been one.
    std::size_t open = 0;
    for (plot::Index i = 0; i < pen.strokes.size(); ++i) open += pen.strokes[i].front() != pen.strokes[i].back();
    ASSERT_EQ(loose_ends(pen.strokes), 2 * open);
  }
}

TEST(Route, RetracingStaysOnTheInkAndSavesTime) {
  double saved = 0;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const plot::Lines lines = tangle(dice);
    const plot::Pen pen = only_pen(sketch_of(lines), {.retrace = true});
    ASSERT_LT(farthest(lines, pen.strokes), 1e-6);
    ASSERT_LT(farthest(pen.strokes, lines), 1e-6);
    const double plain = only_pen(sketch_of(lines)).cost.seconds;
    ASSERT_LE(pen.cost.seconds, plain);
    saved += plain - pen.cost.seconds;
  }
  EXPECT_GT(saved, 10);
}

TEST(Route, RetracesAShortTwigButNotALongOne) {
  const auto strokes_with = [](double twig) {
    return only_pen(Sketch(290, 210).line({{10, 10}, {280, 10}}).line({{145, 10}, {145, 10 + twig}}), {.retrace = true})
        .cost.strokes;
  };
  EXPECT_EQ(strokes_with(2), 1U);
  EXPECT_EQ(strokes_with(150), 2U);
}

TEST(Route, JoinsOnlyGapsUpToTheLength) {
  const Sketch dashes = Sketch().line({{10, 10}, {20, 10}}).line({{30, 10}, {20.5, 10}}).line({{32, 10}, {40, 10}});
  const plot::Pen pen = only_pen(dashes, {.join = 1 * px_per_mm});
  EXPECT_EQ(pen.cost.strokes, 2U);
  EXPECT_NEAR(pen.cost.ink_mm, 28, 1e-9);
  EXPECT_EQ(only_pen(dashes).cost.strokes, 3U);
}

TEST(Route, LiftsWhereThatIsFasterThanJoining) {
  const Sketch apart = Sketch().line({{10, 10}, {20, 10}}).line({{150, 10}, {160, 10}});
  EXPECT_EQ(only_pen(apart, {.join = 200 * px_per_mm}).cost.strokes, 2U);
}

TEST(Route, JoiningAddsInkOnlyNearTheLines) {
  for (int seed = 0; seed < 50; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const plot::Lines lines = tangle(dice);
    const plot::Pen pen = only_pen(sketch_of(lines), {.retrace = seed % 2 == 0, .join = 6 * px_per_mm});
    ASSERT_LT(farthest(lines, pen.strokes), 1e-6);
    ASSERT_LE(farthest(pen.strokes, lines), 3);
  }
}

TEST(Route, StopsWhenCancelled) {
  const std::atomic<bool> cancel = true;
  EXPECT_THAT(error_of([&] { Sketch().line(square(10, 10, 5)).plan({.cancel = &cancel}); }),
              testing::HasSubstr("cancelled"));
}

/// The exact minimum, over all subsets.
double least_matching(const Polyline& points) {
  std::vector<double> least(std::size_t{1} << points.size(), infinity);
  least[0] = 0;
  for (unsigned set = 1; set < least.size(); ++set) {
    const int a = std::countr_zero(set);
    for (unsigned b = a + 1; b < points.size(); ++b) {
      if ((set >> b & 1) == 0) continue;
      least[set] = std::min(least[set], least[set ^ 1U << a ^ 1U << b] + distance(points[a], points[b]));
    }
  }
  return least.back();
}

TEST(Matching, IsAllButExact) {
  double found = 0;
  double least = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    Polyline points(14);
    for (Point& p : points) p = dice.point(0, dice.below(2) == 0 ? 10 : 100);
    const std::vector<plot::Index> mate = plot::match_points(points, {}, {}, {});
    for (plot::Index i = 0; i < points.size(); ++i) {
      ASSERT_NE(mate[i], i);
      ASSERT_EQ(mate[mate[i]], i);
      found += distance(points[i], points[mate[i]]) / 2;
    }
    least += least_matching(points);
  }
  EXPECT_GE(found, least - 1e-6);
  EXPECT_LT(found, least * 1.002);
}

}  // namespace
}  // namespace frond::test
