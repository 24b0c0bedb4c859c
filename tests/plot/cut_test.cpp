// Outlines for cutters: their mathematics on sketches, and then the files.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <numbers>
#include <sstream>

#include "base/length.hpp"
#include "plot/cut/outlines.hpp"
#include "plot/sketch.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace cutting {

using std::numbers::pi;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr Color paper_white{255, 255, 255};

/// How far an outline may be from the true edge, in mm.
constexpr double edge_error = 0.008;

plot::Lines cut(const Sketch& sketch, const Options& options = {}) {
  return plot::cut::outlines(sketch.drawing, options);
}

/// Expects outlines with these areas in this order. That of a hole is negative.
void expect_areas(const plot::Lines& lines, const std::vector<double>& areas) {
  ASSERT_EQ(lines.size(), areas.size());
  for (plot::Index i = 0; i < lines.size(); ++i)
    EXPECT_NEAR(twice_area(lines[i]) / 2, areas[i], plot::length_of(lines[i]) * edge_error) << i;
}

std::string warnings_of(const Sketch& sketch) {
  std::string said;
  cut(sketch, {.on_message = [&](const Message& message) { said += to_string(message); }});
  return said;
}

bool cross_properly(Point a, Point b, Point c, Point d) {
  return cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0;
}

int winding(std::span<const Point> ring, Point p) {
  int turns = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const bool rises = ring[i].y > p.y;
    if (rises == (ring[i - 1].y > p.y)) continue;
    if (rises == (cross(ring[i] - ring[i - 1], p - ring[i - 1]) > 0)) turns += rises ? 1 : -1;
  }
  return turns;
}

void expect_closed_simple_and_inner_first(const plot::Lines& lines) {
  std::vector<std::pair<Point, Point>> edges;
  for (plot::Index i = 0; i < lines.size(); ++i) {
    ASSERT_EQ(lines[i].front(), lines[i].back());
    for (std::size_t k = 1; k < lines[i].size(); ++k) edges.emplace_back(lines[i][k - 1], lines[i][k]);
    for (plot::Index earlier = 0; earlier < i; ++earlier) EXPECT_EQ(winding(lines[earlier], lines[i][0]), 0);
  }
  int faults = 0;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      const auto [a, b] = edges[i];
      faults += a == edges[k].first || cross_properly(a, b, edges[k].first, edges[k].second) ? 1 : 0;
    }
  }
  EXPECT_EQ(faults, 0);
}

TEST(Cut, GivesAStrokeItsWidthAndRoundEnds) {
  expect_areas(cut(Sketch().line({{20, 20}, {50, 60}}, 4)), {50 * 4 + pi * 4});
  expect_areas(cut(Sketch().line({{20, 20}, {20, 20}}, 10)), {pi * 25});
  expect_areas(cut(Sketch().line({{20, 20}, {60, 20}, {60, 60}, {20, 60}, {20, 20}}, 2)), {-38 * 38, 42 * 42 - 4 + pi});
}

TEST(Cut, UnitesAllColoursButNotWhatIsTransparent) {
  Sketch sketch;
  sketch.fill({square(10, 10, 20)}, red).fill({square(20, 20, 20)}, {0, 0, 255, 40});
  expect_areas(cut(sketch.fill({square(30, 30, 50)}, {0, 0, 0, 0})), {700});
}

TEST(Cut, FillsByTheRule) {
  const std::vector<Polyline> nested{square(10, 10, 30), square(20, 20, 10)};
  expect_areas(cut(Sketch().fill(nested)), {900});
  expect_areas(cut(Sketch().fill(nested, black, Style::Paint::fill_even_odd)), {-100, 900});
  // Its halves turn opposite ways, and meet only in a point.
  expect_areas(cut(Sketch().fill({{{10, 10}, {30, 30}, {30, 10}, {10, 30}}})), {100, 100});
}

TEST(Cut, MasksOnlyWhatIsUnderThePapersColour) {
  Sketch sketch;
  sketch.fill({square(10, 10, 50)}).fill({square(20, 20, 30)}, paper_white).fill({square(30, 30, 10)});
  expect_areas(cut(sketch), {2500});
  expect_areas(cut(sketch, {.paper = paper_white}), {100, -900, 2500});
  sketch.drawing.scene.page.background = paper_white;
  expect_areas(cut(sketch), {100, -900, 2500});
  expect_areas(cut(sketch, {.paper = black}), {-100, 900});
}

TEST(Cut, LeavesNoCracksBetweenTilesNorSliversAlongMasks) {
  const Affine turn = Affine::along({50, 20}, Point{50, 20} + direction(17));
  const auto tile = [&](double x, double y, double side) {
    Polyline corners = square(x, y, side);
    for (Point& p : corners) p = turn(p);
    return corners;
  };
  Sketch wall;
  for (int i = 0; i < 400; ++i) {
    const int row = i / 20;
    wall.fill({tile(i % 20 * 3 + row % 2 * 1.3, row * 3, 3)});
  }
  expect_areas(cut(wall), {3600});
  wall.fill({tile(0, 0, 3)}, paper_white);
  expect_areas(cut(wall, {.paper = paper_white}), {3591});
}

TEST(Cut, SewsALargeDrawingTogetherFromItsTiles) {
  constexpr int corners = 6000;
  constexpr double period = 0.06;  // In degrees.
  const auto gear = [](double radius) {
    Polyline ring;
    for (int i = 0; i < corners; ++i)
      ring.push_back(Point{100, 100} + direction(i * period) * (radius + std::sin(i * pi / 10)));
    return ring;
  };
  Sketch sketch;
  sketch.fill({gear(80), gear(60)}, black, Style::Paint::fill_even_odd).line({{30, 100}, {170, 100}}, 2);
  // The mean square of the teeth is a half. The bar takes about 120 by 2 mm from the hole, and parts it.
  const double half_hole = (pi * (60 * 60 + 0.5) - 240) / 2;
  const plot::Lines lines = cut(sketch);
  expect_areas(lines, {-half_hole, -half_hole, pi * (80 * 80 + 0.5)});
  EXPECT_EQ(warnings_of(sketch), "");
}

TEST(Cut, ClosesOutlinesAtTheEdgeOfAZoom) {
  Sketch sketch;
  sketch.line({{0, 50}, {200, 50}}, 4).drawing.scene.clip = Box{20 * px_per_mm, 0, 70 * px_per_mm, 1000};
  expect_areas(cut(sketch), {200});
}

TEST(Cut, AgreesWithThePaintAtEachPoint) {
  Dice dice(5);
  for (int round = 0; round < 6; ++round) {
    struct Stroke {
      Point from, to;
      double radius;
      bool masks;
    };
    std::vector<Stroke> strokes;
    Sketch sketch;
    for (int i = 0; i < 40; ++i) {
      const Stroke s{dice.point(20, 60), dice.point(20, 60), dice.between(0.2, 1), dice.below(4) == 0};
      sketch.line({s.from, s.to}, 2 * s.radius, s.masks ? paper_white : black);
      strokes.push_back(s);
    }
    const plot::Lines lines = cut(sketch, {.paper = paper_white});
    expect_closed_simple_and_inner_first(lines);
    for (int i = 0; i < 200; ++i) {
      const Point p = dice.point(18, 62);
      int inked = 0;
      bool near_an_edge = false;
      for (const Stroke& s : strokes) {
        const double outside = distance_to_segment(p, s.from, s.to) - s.radius;
        if (outside < 0) inked = s.masks ? 0 : 1;
        near_an_edge |= std::abs(outside) < 0.05;  // Or in a speck.
      }
      int turns = 0;
      for (plot::Index k = 0; k < lines.size(); ++k) turns += winding(lines[k], p);
      EXPECT_TRUE(near_an_edge || turns == inked) << p.x << " " << p.y;
    }
  }
}

TEST(Cut, WarnsOfSeparatePiecesAndThinJoins) {
  const auto dumbbell = [](double bar) {
    return Sketch().fill({square(10, 10, 10)}).fill({square(30, 10, 10)}).line({{15, 15}, {35, 15}}, bar);
  };
  EXPECT_EQ(warnings_of(dumbbell(0.6)), "");
  EXPECT_EQ(warnings_of(dumbbell(0.6).line({{15, 15}, {15, 50}}, 0.2)), "");
  EXPECT_THAT(warnings_of(dumbbell(0.4)), HasSubstr("2 parts of it are joined by less than 0.5 mm"));
  EXPECT_THAT(warnings_of(Sketch().line({{15, 15}, {15, 50}}, 0.3)), HasSubstr("nowhere much wider than 0.5 mm"));
  EXPECT_THAT(warnings_of(dumbbell(2).fill({square(40, 20, 5)})), HasSubstr("into 2 separate pieces"));
  EXPECT_THAT(warnings_of(dumbbell(0.003)), HasSubstr("may be missing"));
  EXPECT_EQ(warnings_of(dumbbell(2).fill({square(80, 80, 0.05)})), "");
}

TEST(Cut, StopsAtLimitsAndWhenThereIsNothing) {
  const Sketch line = Sketch().line({{20, 20}, {50, 60}}, 4);
  const std::atomic<bool> cancel = true;
  EXPECT_THAT(error_of([&] { cut(line, {.cancel = &cancel}); }), HasSubstr("cancelled"));
  EXPECT_THAT(error_of([&] { cut(line, {.max_word = 100}); }), HasSubstr("--max-word"));
  EXPECT_THAT(error_of([&] { cut(line, {.paper = black}); }), HasSubstr("nothing to cut"));
  Polyline star;
  for (int i = 0; i < 5001; ++i) star.push_back(Point{100, 100} + direction(i * 2500 * 360.0 / 5001) * 50);
  EXPECT_THAT(error_of([&] { cut(Sketch().fill({star})); }), HasSubstr("--max-word"));
}

/// A frame whose outer edge is 80 mm square and whose hole is 72 mm square.
constexpr const char* frame =
    "title: Frame\npage: 100x100mm\nmargin: 10mm\nstroke-width: 4mm\nbackground: ivory\nangle: 90\naxiom: F+F+F+F\n";

std::string output_in(const Scratch& folder, const std::string& command) {
  const Ran ran = folder.run(command);
  EXPECT_EQ(ran.status, 0) << command << "\n" << ran.err;
  return ran.out;
}

TEST(CutFiles, HoldTheHoleAndThenTheOutlineAsClosedHairlines) {
  const Scratch folder;
  folder.put("frame.lsys", frame);
  const std::string svg = output_in(folder, "frond frame.lsys --outline --no-source -o -");
  expect_golden("plot/outline.svg", svg);
  EXPECT_THAT(output_in(folder, "frond frame.lsys --outline --plot -o -"), HasSubstr(R"(stroke-width="0.3")"));
  const std::string pdf = output_in(folder, "frond frame.lsys --outline --format pdf-path -o -");
  EXPECT_THAT(pdf, HasSubstr("0.070866 w"));  // In points.
  EXPECT_THAT(pdf, Not(testing::ContainsRegex("[ \n]f[ \n]")));
  EXPECT_EQ(output_in(folder, "frond frame.lsys --outline --format json -o - | grep -c '\"closed\":true'"), "2\n");
  EXPECT_EQ(output_in(folder, "frond frame.lsys --outline --format hpgl -o - | grep -c '^PU[0-9]'"), "2\n");
  const PlotInfo plot = info(parse({.text = frame}), {.outline = true}).plot.value_or(PlotInfo{});
  EXPECT_EQ(plot.total.strokes, 2U);
  EXPECT_NEAR(plot.total.ink_mm, 4 * 72 + 4 * 76 + 4 * pi, 0.1);
}

TEST(CutFiles, TakeStampsAndLimbsAndDoNotDependOnThreads) {
  const Grammar tree = parse({.text = "axiom: X\nX -> F[+XL][-XL]\nangle: 25\niterations: 8\nwidth-by: load\n"
                                      "smooth: 1\nstamp L: leaf\n"});
  const std::string one = render(tree, Format::dxf, {.threads = 1, .outline = true});
  EXPECT_THAT(one, HasSubstr("POLYLINE"));
  EXPECT_TRUE(one == render(tree, Format::dxf, {.threads = 5, .outline = true}));
}

TEST(CutFiles, PartSquaresThatMeetInACorner) {
  struct : Sink {
    plot::Lines lines;
    void add(const Batch& batch) override {
      for (const Path& path : batch.paths) lines.add(batch.points.subspan(path.first, path.count));
    }
  } sink;
  draw(load("pythagoras-tree", {.settings = {{"iterations", "9"}}}), sink, {.outline = true});
  double nearest = infinity;  // From a corner to an edge of the same outline that does not end there, in px.
  for (plot::Index i = 0; i < sink.lines.size(); ++i) {
    const std::span<const Point> line = sink.lines[i];
    for (std::size_t corner = 1; corner < line.size(); ++corner) {
      for (std::size_t k = 1; k < line.size(); ++k) {
        if (k == corner || k - 1 == corner % (line.size() - 1)) continue;
        nearest = std::min(nearest, distance_to_segment(line[corner], line[k - 1], line[k]));
      }
    }
  }
  EXPECT_GT(sink.lines.size(), 50U);
  EXPECT_GT(nearest, 1e-4 * px_per_mm);
}

TEST(CutFiles, AreRefusedForTheWebAndForSheets) {
  const Scratch folder;
  for (const std::string words : {"koch --animate draw", "koch --compact", "koch --inline", "koch --pause-every 1m",
                                  "sheet weed --vary seed=1..2"}) {
    const Ran ran = folder.run(fmt::format("frond {} --outline -o a.svg", words));
    EXPECT_NE(ran.status, 0);
    EXPECT_THAT(ran.err, HasSubstr("--outline")) << words;
  }
}

class Dxf : public testing::Test {
 protected:
  void SetUp() override {
    if (folder_.run(python_ + " -c 'import ezdxf'").status != 0) GTEST_SKIP() << "ezdxf is not installed";
  }

  /// A line for each layer and each polyline, as ezdxf reads them.
  std::vector<std::string> read_back(const std::string& grammar, const Options& options) {
    write(parse({.text = grammar}), folder_ / "a.dxf", options);
    std::istringstream out(
        output_in(folder_, python_ + " " + shell_word((source_dir() / "tests/plot/read_dxf.py").string()) + " a.dxf"));
    std::vector<std::string> lines;
    for (std::string line; std::getline(out, line);) lines.push_back(line);
    return lines;
  }

  const Scratch folder_;
  const std::string python_ = "PATH=/usr/bin:$PATH python3";
};

TEST_F(Dxf, HoldsClosedOutlinesInMillimetres) {
  EXPECT_THAT(read_back(frame, {.outline = true}),
              ElementsAre("units 4", "comment Frame", "1_black colour 7 closed 14.0 14.0 86.0 86.0",
                          "1_black colour 7 closed 10.0 10.0 90.0 90.0"));
}

TEST_F(Dxf, HasALayerForEachPenWithYUpAndKeepsTextAsText) {
  const std::string corner =
      "title: 0 EOF \\U+0041 é^J\ndescription: SECTION\npage: 100x100mm\nmargin: 10mm\nstroke-width: 0.01mm\n"
      "palette: red, blue\nangle: 90\naxiom: F'-F\n";
  EXPECT_THAT(read_back(corner, {}),
              ElementsAre("units 4", R"(comment 0 EOF \U+005CU+0041 \U+00E9\U+005EJ)", "comment SECTION",
                          "1_red colour 1 open 10.0 10.0 10.0 90.0", "2_blue colour 5 open 10.0 90.0 90.0 90.0"));
}

}  // namespace cutting
}  // namespace frond::test
