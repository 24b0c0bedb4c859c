#include "base/color.hpp"
#include "base/length.hpp"
#include "sketch.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

constexpr double half_pen = 0.15;

plot::Lines lines_of(const std::vector<Polyline>& polylines) {
  plot::Lines lines;
  for (const Polyline& line : polylines) lines.add(line);
  return lines;
}

int winding_around(Point p, const Polyline& ring) {
  double angle = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    angle += std::atan2(cross(ring[i - 1] - p, ring[i] - p), dot(ring[i - 1] - p, ring[i] - p));
  }
  return static_cast<int>(std::lround(angle / 6.283185));
}

Polyline random_ring(Dice& dice) {
  Polyline ring(3 + dice.below(6));
  for (Point& p : ring) p = dice.point(20, 30);
  ring.push_back(ring.front());
  return ring;
}

/// Calls `check` with points along the strokes.
template <typename Check>
void along_strokes(const plot::Lines& strokes, Check check) {
  for (plot::Index i = 0; i < strokes.size(); ++i) {
    for (std::size_t k = 1; k < strokes[i].size(); ++k) {
      for (const double t : {0.1, 0.5, 0.9}) check(strokes[i][k - 1] + (strokes[i][k] - strokes[i][k - 1]) * t);
    }
  }
}

TEST(Passes, FillAWideStrokeAndStayInsideIt) {
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Polyline line(2 + dice.below(5));
    for (Point& p : line) p = dice.point(20, seed % 2 == 0 ? 30 : 22);
    if (seed % 5 == 0) line.push_back(line.front());
    if (seed == 7) line = {{25, 25}, {25, 25}};
    const double width = dice.between(0.4, 4);
    const plot::Lines centre = lines_of({line});
    const plot::Lines strokes = Sketch().line(line, width).plan().pens.at(0).strokes;
    ASSERT_LE(farthest(strokes, centre) + half_pen, width / 2 + 1e-3);
    int bare = 0;
    for (int i = 0; i < 300; ++i) {
      const Point p =
          line[0] + (line[1] - line[0]) * dice.between(0, 1) +
          direction(dice.between(0, 360)) * dice.between(0, width / 2 - 0.09);  // Passes are a whole number.
      bare += distance_to(p, strokes) > half_pen + 0.01;
    }
    ASSERT_EQ(bare, 0);
  }
}

TEST(Passes, OfOneStrokeNeedNoLift) {
  EXPECT_EQ(Sketch().line({{20, 20}, {60, 30}, {90, 60}}, 3).plan().pens.at(0).cost.strokes, 1U);
}

TEST(Passes, AreOneForANarrowOrUnsetWidthOrWhenOff) {
  const auto ink = [](double width, const Options& options) {
    return Sketch().line({{20, 20}, {120, 20}}, width).plan(options).pens.at(0).cost.ink_mm;
  };
  EXPECT_NEAR(ink(0.35, {}), 100, 1e-9);
  EXPECT_NEAR(ink(0, {.pen_width = 0.05 * px_per_mm}), 100, 1e-9);
  EXPECT_NEAR(ink(3, {.passes = false}), 100, 1e-9);
  EXPECT_NEAR(ink(0.5, {}), 200, 1);
  EXPECT_NEAR(ink(0.8, {}), 300, 2);
}

TEST(Passes, AreNotRepeatedWhereWideStrokesOverlap) {
  const plot::Pen twice = Sketch().line({{20, 20}, {80, 20}}, 2).line({{40, 20}, {120, 20}}, 2).plan().pens.at(0);
  const plot::Pen once = Sketch().line({{20, 20}, {120, 20}}, 2).plan().pens.at(0);
  EXPECT_NEAR(twice.cost.ink_mm / once.cost.ink_mm, 1, 0.03);
  const plot::Pen back = Sketch().line({{20, 20}, {120, 20}, {30, 20}}, 2).plan().pens.at(0);
  EXPECT_NEAR(back.cost.ink_mm, once.cost.ink_mm, 1e-6);
}

TEST(Hatch, FillsAnAreaAndStaysInsideIt) {
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Polyline ring = random_ring(dice);
    const bool even_odd = seed % 2 == 0;
    const auto inside = [&](Point p) {
      return even_odd ? winding_around(p, ring) % 2 != 0 : winding_around(p, ring) != 0;
    };
    const plot::Lines outline = lines_of({ring});
    const plot::Lines strokes = Sketch()
                                    .fill({ring}, black, even_odd ? Style::Paint::fill_even_odd : Style::Paint::fill)
                                    .plan()
                                    .pens.at(0)
                                    .strokes;
    ASSERT_LT(farthest(outline, strokes), 2 * half_pen) << "a sharp point has ink only once";
    int too_near = 0;
    along_strokes(strokes, [&](Point p) {
      const double from_edge = distance_to(p, outline);
      EXPECT_TRUE(from_edge < 1e-3 || inside(p));
      too_near += from_edge >= 1e-3 && from_edge < 0.89 * half_pen;
    });
    EXPECT_LE(too_near, 3) << "only the tie to the outline";
    for (int i = 0; i < 300; ++i) {
      const Point p = dice.point(20, 30);
      // Next to the outline a row that just misses its clearance can leave a hairline.
      const double allowed = distance_to(p, outline) > 3 * half_pen ? half_pen : 1.5 * half_pen;
      EXPECT_TRUE(!inside(p) || distance_to(p, strokes) <= allowed) << distance_to(p, strokes);
    }
  }
}

TEST(Hatch, AndOutlineOfAConvexShapeAreOneStroke) {
  EXPECT_EQ(Sketch().fill({{{20, 20}, {50, 25}, {60, 40}, {30, 45}}}).plan().pens.at(0).cost.strokes, 1U);
}

TEST(Hatch, LeavesHolesEmpty) {
  const Sketch frame = Sketch().fill({square(20, 20, 30), square(30, 30, 10)}, black, Style::Paint::fill_even_odd);
  EXPECT_NEAR(distance_to({35, 35}, frame.plan().pens.at(0).strokes), 5, 1e-9);
}

TEST(Hatch, FollowsItsSpacingOrIsOff) {
  const Sketch tile = Sketch().fill({square(20, 20, 100)});
  EXPECT_NEAR(tile.plan({.hatch = 0}).pens.at(0).cost.ink_mm, 400, 1e-9);
  EXPECT_NEAR(tile.plan({.hatch = 2 * px_per_mm}).pens.at(0).cost.ink_mm, 400 + 99.7 * 99.7 / 2, 10);
}

TEST(Hatch, OfASeeThroughFillIsATint) {
  const double ink = Sketch().fill({square(20, 20, 100)}, {0, 0, 0, 51}).plan().pens.at(0).cost.ink_mm -
                     400 / 2.0;  // Half of the outline's ink is outside.
  EXPECT_NEAR(ink * 2 * half_pen / (100 * 100), 0.2, 0.005);
}

TEST(Marks, TooManyAreRefusedWithTheFlags) {
  EXPECT_THAT(error_of([] { Sketch().fill({square(20, 20, 100)}).plan({.hatch = 1e-12}); }), HasSubstr("--hatch"));
  EXPECT_THAT(error_of([] {
                Sketch().line({{50, 50}, {60, 50}}, 20).plan({.pen_width = 1e-12});
              }),
              HasSubstr("--max-word"));
}

TEST(Hiding, ALaterFillOfAnotherPenHidesALine) {
  const Polyline twig{{10, 30}, {90, 30}};
  const auto twig_ink = [](const Sketch& sketch) { return sketch.plan().pens.at(0).cost.ink_mm; };
  EXPECT_NEAR(twig_ink(Sketch().line(twig).fill({square(20, 20, 20)}, red).fill({square(30, 25, 20)}, blue)), 50, 1e-9);
  EXPECT_NEAR(twig_ink(Sketch().line(twig).fill({square(20, 21, 20)}, {255, 0, 0, 10})), 80, 1e-9) << "see-through";
  EXPECT_NEAR(twig_ink(Sketch().line(twig).fill({square(20, 30, 20)}, red)), 60, 0.7) << "under the outline";
  EXPECT_NEAR(Sketch().fill({square(20, 20, 20)}, red).line(twig).plan().pens.at(1).cost.ink_mm, 80, 1e-9) << "on top";
}

TEST(Hiding, AWideStrokeClearsItsWayThroughAFill) {
  const plot::Plan plan = Sketch().fill({square(20, 20, 20)}).line({{10, 30}, {50, 30}}, 2, red).plan();
  for (const double x : {20.0, 30.0}) EXPECT_NEAR(distance_to({x, 30}, plan.pens.at(0).strokes), 1.1, 0.31);
}

double ink_of(const plot::Plan& plan) {
  double ink = 0;
  for (const plot::Pen& pen : plan.pens) ink += pen.cost.ink_mm;
  return ink;
}

TEST(Hiding, NeedsNoOtherPen) {
  const Sketch tile = Sketch().fill({square(20, 20, 20)});
  Sketch pile;
  for (int i = 0; i < 10; ++i) pile.line({{25, 25.0 + i}, {35, 30}}, i).fill({square(20, 20, 20)});
  EXPECT_NEAR(ink_of(pile.plan()), ink_of(tile.plan()), 1e-6);
  const Sketch overlap = Sketch().fill({square(20, 20, 20)}).fill({square(30, 30, 20)});
  EXPECT_NEAR(ink_of(overlap.plan({.hatch = 0})), 140, 1e-6) << "outlines are hidden too";
}

TEST(Hiding, AWideStrokeHidesALine) {
  const Sketch sketch = Sketch().line({{10, 30}, {90, 30}}).line({{50, 10}, {50, 50}}, 10, red);
  EXPECT_NEAR(sketch.plan().pens.at(0).cost.ink_mm, 70, 1e-6);
}

TEST(Hiding, CopesWithThousandsOfFillsOnOneSpot) {
  Dice dice(1);
  Sketch pile;
  for (int i = 0; i < 4000; ++i) pile.fill({square(dice.between(20, 21), dice.between(20, 21), 9)}, i % 2 ? red : blue);
  const plot::Plan plan = pile.plan({.on_message = [](const Message& m) { ADD_FAILURE() << m.text; }});
  EXPECT_NEAR(ink_of(plan) * 2 * half_pen / (10.3 * 10.3), 1.25, 0.25);
}

TEST(Hatch, NeedsNoLiftForLessThanHalfThePen) {
  Dice dice(5);
  Sketch sketch;
  for (int i = 0; i < 30; ++i) sketch.fill({random_ring(dice)}).line(random_ring(dice), 0.6);
  const plot::Lines strokes = sketch.plan().pens.at(0).strokes;
  ASSERT_GT(strokes.size(), 10U);
  for (plot::Index i = 1; i < strokes.size(); ++i) EXPECT_GE(distance(strokes[i - 1].back(), strokes[i][0]), half_pen);
}

TEST(Hiding, APenWithNothingInSightIsLeftOut) {
  const plot::Plan plan = Sketch().line({{25, 30}, {35, 30}}, 2).fill({square(20, 20, 20)}, red).plan();
  ASSERT_EQ(plan.pens.size(), 1U);
  EXPECT_EQ(plan.pens[0].color, red);
}

TEST(Hiding, KeepsAllThatIsInSightAndNothingElse) {
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Polyline below = square(19, 19, 12);
    const Polyline above = random_ring(dice);
    const Polyline line = random_ring(dice);
    const plot::Lines edge = lines_of({above});
    const plot::Plan plan = Sketch().fill({below}).line(line, 1).fill({above}, red).plan();
    const plot::Lines& strokes = plan.pens.at(0).strokes;
    // The pen stays down across a gap of under half its width, and so may cut a corner.
    along_strokes(strokes,
                  [&](Point p) { EXPECT_TRUE(winding_around(p, above) == 0 || distance_to(p, edge) < half_pen / 2); });
    for (int i = 0; i < 100; ++i) {
      const Point p = dice.point(20, 30);
      if (winding_around(p, above) != 0 || distance_to(p, edge) < 3 * half_pen) continue;
      EXPECT_LE(distance_to(p, strokes), half_pen);
    }
  }
}

std::vector<std::string> pen_colors(const plot::Plan& plan) {
  std::vector<std::string> colors;
  for (const plot::Pen& pen : plan.pens) colors.push_back(to_hex(pen.color));
  return colors;
}

TEST(Pens, FollowThePaletteAndThenTheDrawing) {
  Sketch sketch;
  sketch.line(square(20, 20, 5), 0, black).line(square(30, 20, 5), 0, red, 3).line(square(40, 20, 5), 0, blue, 1);
  sketch.line(square(50, 20, 5), 0, {255, 0, 0, 128}).line(square(60, 20, 5), 0, {0, 255, 0, 0});
  EXPECT_THAT(pen_colors(sketch.plan()), testing::ElementsAre("#0000ff", "#ff0000", "#000000"));
}

TEST(Pens, TheNearestAreMergedAndItIsSaid) {
  Sketch sketch;
  int index = 0;
  for (const char* name : {"black", "#f01000", "blue", "green", "yellow", "red", "cyan"}) {
    sketch.line(square(20 + 20 * index, 20, 5 + index), 0, parse_color(name).value_or(black), index);
    ++index;
  }
  std::vector<std::string> said;
  const plot::Plan plan = sketch.plan({.on_message = [&](const Message& m) { said.push_back(m.text); }}, "hp7475a");
  EXPECT_THAT(pen_colors(plan), testing::ElementsAre("#000000", "#0000ff", "#008000", "#ffff00", "#ff0000", "#00ffff"));
  EXPECT_NEAR(plan.pens[4].cost.ink_mm, 4 * (6 + 10), 1e-9);
  EXPECT_THAT(said, testing::ElementsAre(HasSubstr("7 colours and hp7475a has 6 pens")));
}

TEST(Pens, ThousandsOfColoursLoseNoLineOnAnyNumberOfThreads) {
  Dice dice(3);
  Sketch sketch;
  for (int i = 0; i < 2000; ++i) {
    const auto byte = [&] { return static_cast<std::uint8_t>(dice.below(256)); };
    const Point start{20.0 + 8 * (i % 20), 20 + 0.1 * (i - i % 20)};
    sketch.line({start, start + Vec{5, 0}}, 0, {byte(), byte(), byte()});
  }
  const plot::Plan plan = sketch.plan({}, "hp7475a");
  EXPECT_EQ(plan.pens.size(), 6U);
  EXPECT_NEAR(ink_of(plan), 2000 * 5, 1e-6);
  EXPECT_EQ(sketch.write(Format::hpgl, {.threads = 1}), sketch.write(Format::hpgl, {.threads = 4}));
}

}  // namespace
}  // namespace frond::test
