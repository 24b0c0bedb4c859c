// The mathematics of widths, arcs and outlines.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "base/color.hpp"
#include "base/curves.hpp"
#include "base/oklab.hpp"
#include "branch/trees.hpp"

namespace frond::test {
namespace {

const std::string fork_rules = "angle: 30; branch-scale: 0.8; axiom: A; A -> F[+A][-(20)A]; iterations: ";

/// How wide the ink is along a row of the page. Fills that overlap count once.
double width_at(const Picture& picture, double y) {
  std::vector<std::pair<double, int>> crossings;
  for (const Polyline& ring : picture.lines) {
    for (std::size_t i = 1; i < ring.points.size(); ++i) {
      const Point a = ring.points[i - 1];
      const Point b = ring.points[i];
      if ((a.y <= y) != (b.y <= y))
        crossings.emplace_back(a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), a.y < b.y ? 1 : -1);
    }
  }
  std::sort(crossings.begin(), crossings.end());
  double width = 0;
  int winding = 0;
  for (std::size_t i = 0; i < crossings.size(); winding += crossings[i++].second)
    width += winding != 0 ? crossings[i].first - crossings[i - 1].first : 0;
  return width;
}

TEST(Load, MakesCrossSectionsAddUpAtEveryFork) {
  for (const double power : {2.0, 2.7}) {
    const Grammar grammar =
        lsys(fmt::format("width-by: load; trunk-width: 40; load-power: {}; {}iterations: 9", power, wild_rules));
    const Options options;
    const layout::Figure figure(system_of(grammar), options);
    const branch::Tree& tree = figure.tree.value();
    const branch::Widths widths(tree, figure.system.settings, 10);
    std::vector<double> carried(tree.marks.size());
    for (auto step = static_cast<branch::Index>(tree.marks.size()); step-- > 0;) {
      const double section = std::pow(widths.of(step, 80), power);
      if (carried[step] > 0) {
        ASSERT_NEAR(section / carried[step], 1, 1e-12);
      }
      if (step > 0) carried[tree.joints[step].parent] += section;
    }
    EXPECT_DOUBLE_EQ(widths.of(0, 80) * 80, 40);
  }
}

TEST(Load, ReachesASinkAsWidthsOnThePage) {
  std::multiset<double> widths;
  for (const Polyline& line : picture_of(lsys("width-by: load; trunk-width: 20px; " + fork_rules + "3")).lines)
    widths.insert(line.style.width);
  EXPECT_THAT(widths, testing::ElementsAre(10, 10, 10, 10, 14.14, 14.14, 20));
}

TEST(Load, ATrunkInStepsKeepsItsProportionOnAnyPage) {
  for (const std::string page : {"200x200", "a0"}) {
    const Picture picture =
        picture_of(lsys(fmt::format("width-by: load; trunk-width: 1/2 step; step: 7; axiom: F(28); page: {}", page)));
    ASSERT_EQ(picture.lines.size(), 1U);
    const Polyline& trunk = picture.lines[0];
    EXPECT_NEAR(trunk.style.width / std::abs(trunk.points.front().y - trunk.points.back().y), 3.5 / 28, 1e-3);
  }
}

TEST(Load, KeepsTwigsVisibleAndTrunksSlenderAtEveryAge) {
  for (const char* age : {"3", "4", "5", "6"}) {
    turtle::Range widths;
    for (const layout::Look& look : drawing_of("width-by: load; " + bush_rules + age).paths.looks)
      widths.add(look.style.width);
    EXPECT_GT(widths.low, 0.12) << age;
    EXPECT_THAT(widths.high, testing::AllOf(testing::Gt(15), testing::Lt(30))) << age;
  }
}

TEST(Smooth, MakesAHilbertCurveOfQuarterCircles) {
  const std::string hilbert = "angle: 90; iterations: 3; axiom: L; L -> +RF-LFL-FR+; R -> -LF+RFR+FL-; smooth: ";
  for (const double smooth : {1.0, 0.5}) {
    const layout::Drawing drawing = drawing_of(hilbert + fmt::format("{}", smooth));
    ASSERT_EQ(drawing.paths.paths.size(), 1U);
    const Buffer<Point>& chain = drawing.paths.points;
    const double step = (drawing.scene.page.drawing.xmax - drawing.scene.page.drawing.xmin) / 7;
    double arcs = 0;
    for (std::size_t i = 0; i + 1 < chain.size(); i += 3) {
      if (is_straight(&chain[i])) continue;
      ++arcs;
      const Point center =
          chain[i + 3] - (chain[i + 1] - chain[i]) * (smooth * step / 2 / distance(chain[i], chain[i + 1]));
      for (const Point p : flatten_chain({&chain[i], 4}, 0.001))
        ASSERT_NEAR(distance(p, center), smooth * step / 2, 0.02);
    }
    const std::vector<Polyline> sharp = picture_of(lsys(hilbert + "0")).lines;
    EXPECT_EQ(arcs, sharp[0].points.size() - 2);
  }
}

TEST(Smooth, TurnsASquareIntoACircleWithItsFill) {
  const Picture picture = picture_of(lsys("smooth: 1; angle: 90; stroke-width: 2; axiom: {F+F+F+F}"));
  ASSERT_EQ(picture.lines.size(), 2U);
  for (const Polyline& line : picture.lines) {
    EXPECT_TRUE(line.closed);
    for (const Point p : line.points) ASSERT_NEAR(distance(p, {400, 400}), 389, 0.2);
  }
}

TEST(Smooth, KeepsStampsAndForksOnTheirTwigs) {
  const layout::Paths paths =
      drawing_of("smooth: 1; angle: 70; stamp P: leaf; iterations: 4; axiom: A; A -> FP[+A]-FP[-FP]A").paths;
  std::vector<std::vector<Point>> twigs;
  std::vector<std::pair<Point, std::size_t>> starts;
  for (const Path& path : paths.paths) {
    const layout::Look& look = paths.looks[path.style];
    const std::span<const Point> points = paths.points_of(path);
    starts.emplace_back(points[0], look.stamp < 0 ? twigs.size() : ~0U);
    if (look.stamp < 0)
      twigs.push_back(look.curved ? flatten_chain(points, 0.01) : std::vector(points.begin(), points.end()));
  }
  const auto is_loose = [&](const std::pair<Point, std::size_t>& start) {
    for (std::size_t twig = 0; twig < twigs.size(); ++twig) {
      for (std::size_t i = 1; twig != start.second && i < twigs[twig].size(); ++i) {
        if (distance_to_segment(start.first, twigs[twig][i - 1], twigs[twig][i]) < 0.05) return false;
      }
    }
    return true;
  };
  EXPECT_GT(starts.size(), 50U);
  EXPECT_EQ(std::count_if(starts.begin(), starts.end(), is_loose), 1) << "only the foot";
}

TEST(Taper, GivesOutlinesWithCornersOnlyAtTheirEnds) {
  for (const std::string& text :
       {tree_style + fork_rules + "6", tree_style + bush_rules + "3",
        "taper: on; width-by: load; " + wild_rules + "iterations: 8",
        "taper: on; angle: 25; axiom: !(0.3)A; A -> F![+A][-A]; iterations: 6" + std::string()}) {
    SCOPED_TRACE(text);
    const layout::Paths paths = drawing_of(text).paths;
    for (const Path& path : paths.paths) {
      const std::span<const Point> chain = paths.points_of(path);
      ASSERT_GT(twice_area(flatten_chain(chain, 0.01)), 0);
      int corners = 0;
      for (std::size_t i = 3; i + 1 < chain.size(); i += 3) {
        const Vec in = chain[i] - chain[is_straight(&chain[i - 3]) ? i - 3 : i - 1];
        const Vec out = chain[is_straight(&chain[i]) ? i + 3 : i + 1] - chain[i];
        corners += std::abs(std::atan2(cross(in, out), dot(in, out))) > 1e-3 ? 1 : 0;
      }
      // The point of the tip, and one corner of the flat end. The other is where the ring starts.
      ASSERT_EQ(corners, 2);
    }
  }
}

TEST(Taper, ChangesWidthGraduallyAndEndsInAPoint) {
  const Picture picture = picture_of(lsys("taper: on; axiom: !(0.4)F(2)!(0.2)F(2)!(0.1)F(2)"));
  const double unit = 780.0 / 6;
  EXPECT_NEAR(width_at(picture, 790 - unit), 0.4 * unit, 0.1);
  EXPECT_NEAR(width_at(picture, 790 - 3 * unit), 0.2 * unit, 0.1);
  EXPECT_LT(width_at(picture, 10.5), 0.1);
  for (int y = 11; y < 789; ++y) {
    const double change = width_at(picture, y + 1) - width_at(picture, y);
    ASSERT_TRUE(change > -0.01 && change < 0.25) << y << ' ' << change;
  }
}

TEST(Taper, LeavesNoShoulderAtAFork) {
  for (const char* smooth : {"0", "1"}) {
    const Picture picture = picture_of(lsys(
        fmt::format("width-by: load; trunk-width: 60; taper: on; smooth: {}; angle: 25; axiom: F[+F][-F]", smooth)));
    // Past the foot and up to the crotch. A flat end that showed would be a jump.
    for (int y = 640; y > 330; --y)
      ASSERT_NEAR(width_at(picture, y - 0.25), width_at(picture, y), 0.3) << smooth << ' ' << y;
  }
}

TEST(Taper, JoinsATrunkToItsThinnerRoot) {
  const Picture picture = picture_of(lsys(tree_style + "trunk-width: 60; angle: 25; axiom: [F(4)[+F][-F]F]|F(4)"));
  for (int y = 300; y < 780; ++y) ASSERT_NEAR(width_at(picture, y - 1), width_at(picture, y), 0.7) << y;
}

TEST(Fit, AllowsForTheOutlines) {
  for (const std::string& style :
       {tree_style, tree_style + "trunk-width: 30mm; ", tree_style + "tips: blossom size=3; ",
        std::string("smooth: 1; stroke-width: 30; "), std::string("width-by: load; trunk-width: 90; ")}) {
    const Bounds ink = picture_of(lsys(fmt::format("page: 500x500; margin: 20; {}{}5", style, fork_rules))).ink();
    EXPECT_NEAR(std::min(ink.xmin, ink.ymin), 20, 0.15) << style;
    EXPECT_NEAR(ink.xmin + ink.xmax, 500, 0.2) << style;
    EXPECT_NEAR(ink.ymin + ink.ymax, 500, 0.2) << style;
  }
}

TEST(Tips, GetAStampEachAlongTheirLastStep) {
  const auto stamps = [](const std::string& text) {
    std::vector<branch::Mark> marks = tree_of(text).marks;
    std::erase_if(marks, [](const branch::Mark& mark) { return mark.kind != branch::Mark::Kind::stamp; });
    return marks;
  };
  const std::vector<branch::Mark> two =
      stamps("tips: leaf size=2; angle: 90; branch-scale: 0.5; axiom: F[+F]F+[{F+F+F}]");
  ASSERT_EQ(two.size(), 2U);
  EXPECT_EQ(std::tuple(two[0].from, two[0].to), std::tuple(Point{-0.5, 1}, Point{-1.5, 1}));
  EXPECT_EQ(std::tuple(two[1].from, two[1].to), std::tuple(Point{0, 2}, Point{0, 4}));
  EXPECT_NEAR(stamps("tips: circle chance=0.25; " + fork_rules + "11").size(), 256, 50);
  EXPECT_EQ(stamps("tips: circle; clearance: 0; angle: 90; axiom: F(2)-F-F-F(2)F").at(0).from, (Point{1, 1}));
}

TEST(Color, FollowsTheWayFromTheRoot) {
  std::string colors;
  for (const branch::Mark& mark :
       tree_of("palette: red, green, blue; color-by: distance; angle: 90; axiom: F[+F[+F]]F[F]").marks)
    colors += std::to_string(mark.ink.color);
  EXPECT_EQ(colors, "01212");
}

TEST(Color, BlendsInOklabForEveryColorBy) {
  for (const char* by : {"order", "depth", "distance"}) {
    const std::vector<Polyline> lines =
        picture_of(
            lsys(fmt::format(
                "stroke-width: 4; palette: black, white; blend: on; color-by: {}; iterations: 200; axiom: A; A -> F[A]",
                by)))
            .lines;
    ASSERT_GT(lines.size(), 90U) << by;
    for (const Polyline& line : lines) {
      const double way = (788 - (line.points[0].y + line.points.back().y) / 2) / 776;
      // Near black, one step of a channel is a long way in Oklab.
      ASSERT_NEAR(to_oklab(line.style.color).lightness, way, way < 0.15 ? 0.07 : 0.012) << by;
    }
  }
  const Grammar plotted =
      lsys(tree_style + "palette: brown, green; blend: on; color-by: distance; " + fork_rules + "4");
  EXPECT_EQ(info(plotted, {.plot = true}).plot.value().pens.size(), 2U);
}

}  // namespace
}  // namespace frond::test
