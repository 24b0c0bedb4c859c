// `clearance` and `within`: what grows, and in which order that is decided.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>

#include "branch/trees.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using branch::Mark;
using testing::HasSubstr;

/// The ends of the steps, rounded, in the order of the word.
std::string ends_of(const std::string& text) {
  std::string ends;
  for (const Mark& mark : tree_of("angle: 90; " + text).marks)
    ends +=
        fmt::format("({:g},{:g})", std::round(mark.to.x * 100) / 100 + 0.0, std::round(mark.to.y * 100) / 100 + 0.0);
  return ends;
}

bool cross_properly(const Mark& a, const Mark& b) {
  const auto parts = [](const Mark& line, const Mark& other) {
    const Vec way = line.to - line.from;
    return cross(way, other.from - line.from) * cross(way, other.to - line.from) < -1e-14;
  };
  return parts(a, b) && parts(b, a);
}

/// The manual's rule, word for word and in quadratic time.
std::vector<Point> ends_by_the_rule(const std::vector<Mark>& marks, double gap) {
  std::vector<std::size_t> order(marks.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](auto a, auto b) { return std::llround(marks[a].way * 1e7) < std::llround(marks[b].way * 1e7); });
  std::vector<bool> grown(marks.size());
  for (const std::size_t i : order) {
    bool grows = marks[i].carrier == branch::none || grown[marks[i].carrier];
    for (std::size_t k = 0; grows && k < marks.size(); ++k) {
      if (!grown[k] || k == marks[i].carrier) continue;
      grows = distance_to_segment(marks[i].to, marks[k].from, marks[k].to) > gap && !cross_properly(marks[i], marks[k]);
    }
    grown[i] = grows;
  }
  std::vector<Point> ends;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    if (grown[i]) ends.push_back(marks[i].to);
  }
  return ends;
}

TEST(Clearance, LetsTheStepNearerTheRootGrowAndThenTheFirstInTheWord) {
  // The two branches would end on one spot.
  EXPECT_EQ(ends_of("clearance: 0; axiom: [F-F][-F+F]"), "(0,1)(1,1)(1,0)");
  EXPECT_EQ(ends_of("clearance: 0; axiom: [-F+F][F-F]"), "(1,0)(1,1)(0,1)");
  // The later one starts nearer the root, by length and not by the number of steps.
  EXPECT_EQ(ends_of("clearance: 0; axiom: [F(2)-F][-F(0.5)F(0.5)+F(2)]"), "(0,2)(0.5,0)(1,0)(1,2)");
}

TEST(Clearance, PrunesWhatCrossesOrEndsTooNearWithAllThatItCarries) {
  EXPECT_EQ(ends_of("clearance: 0; stamp P: leaf; axiom: F(2)-F-F-F(2)FP[F]"), "(0,2)(1,2)(1,1)");
  EXPECT_EQ(ends_of("clearance: 0.3; axiom: F(2)-F-F-F(0.69)"), "(0,2)(1,2)(1,1)(0.31,1)");
  EXPECT_EQ(ends_of("clearance: 0.3; axiom: F(2)-F-F-F(0.71)"), "(0,2)(1,2)(1,1)");
  EXPECT_EQ(ends_of("clearance: 0.3; axiom: F+(170)F(0.5)"), "(0,1)(-0.09,0.51)") << "its own carrier does not count";
  EXPECT_EQ(ends_of("clearance: 0; axiom: [F][F(2)]"), "(0,1)") << "lying along a step is crossing it";
}

TEST(Clearance, FollowsItsRuleOnRandomTrees) {
  std::size_t pruned = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    RandomGrammar random(seed);
    const std::string text = fmt::format(
        "seed: {}; angle: {}; angle-jitter: 9; step-scale: 0.6; iterations: 5; axiom: A; A -> F[+{}A]{}[-A]A; ", seed,
        20 + random.below(50), random.word("F+>", 2), random.word("F+-f", 2));
    SCOPED_TRACE(text);
    const double gap = 0.05 * random.below(6);
    const std::vector<Mark> whole = tree_of(text + "smooth: 1").marks;
    std::vector<Point> ends;
    for (const Mark& mark : tree_of(text + fmt::format("clearance: {}", gap)).marks) ends.push_back(mark.to);
    ASSERT_TRUE(ends == ends_by_the_rule(whole, gap));
    pruned += whole.size() - ends.size();
  }
  EXPECT_GT(pruned, 5000U);
}

TEST(Clearance, FollowsItsRuleWhereLongStepsLieSideBySide) {
  for (const char* rule : {"[F]+(0.9)A", "[F(rand(1,1.9))]+(rand(0,1))A", "[+(90+rand(-1,1))F(30)]F(0.1)A",
                           "[+(80)F(30)]f(0.01)+(rand(-0.1,0.1))A"}) {
    for (const double gap : {0.0, 0.003, 0.03}) {
      const std::string text = fmt::format("heading: 40; iterations: 350; axiom: A; A -> {}; ", rule);
      SCOPED_TRACE(fmt::format("{} {}", rule, gap));
      std::vector<Point> ends;
      for (const Mark& mark : tree_of(text + fmt::format("clearance: {}", gap)).marks) ends.push_back(mark.to);
      EXPECT_GT(ends.size(), 32U);
      EXPECT_TRUE(ends == ends_by_the_rule(tree_of(text + "smooth: 1").marks, gap));
    }
  }
}

TEST(Pruning, RefusesRulesThatMultiplyWithoutDrawing) {
  try {
    info(lsys("clearance: 0.2; angle: 20; iterations: 200; axiom: FA; A -> f[+A][-A]"), {.max_word = 100'000});
    ADD_FAILURE();
  } catch (const Error& error) {
    EXPECT_THAT(error.what(), HasSubstr("only steps that draw are pruned"));
  }
}

TEST(Clearance, LeavesNoTwoStepsCrossing) {
  const std::vector<Mark> marks = tree_of(wild_rules + "iterations: 200; clearance: 0; within: circle size=28").marks;
  EXPECT_GT(marks.size(), 500U);
  for (std::size_t i = 0; i < marks.size(); ++i) {
    for (std::size_t k = 0; k < i; ++k) ASSERT_FALSE(cross_properly(marks[i], marks[k])) << i << ' ' << k;
  }
}

TEST(Pruning, DerivingOnlyWhatSurvivesGivesTheSameTree) {
  const std::array extras{"", "tropism: 0,-1,0; elasticity: 0.1; ", "within: heart size=9 lift=1; ",
                          "tips: circle chance=0.5; branch-scale: 0.9; "};
  for (unsigned seed = 0; seed < 120; ++seed) {
    RandomGrammar random(seed);
    const std::string alphabet = seed % 3 == 0 ? "FFAB+-P%" : seed % 3 == 1 ? "FFAB+-L&/" : "FFAB+-f!P";
    const std::string text = fmt::format(
        "{}seed: {}; angle: 35; angle-jitter: 5; clearance: 0.2; iterations: 5; stamp P: leaf chance=0.7; axiom: "
        "F[+A]C(2); "
        "A -> F{}A : 2; A -> {} : 1; B : rand(0,1) < 0.5 -> {}; C(x) -> F(x)[-C(x*0.8)A]C(x*0.9); interpretation:; {}",
        extras.at(seed % 4), seed, random.word(alphabet, 4), random.word(alphabet, 5), random.word(alphabet, 3),
        seed % 3 == 0 ? "A -> F[+F]" : "L -> [{F[+G]+F+F}]");
    SCOPED_TRACE(text);
    const std::vector<Mark> lazy = tree_of(text).marks;
    const std::vector<Mark> plain = tree_of(text, layout::Route::general).marks;
    ASSERT_EQ(lazy.size(), plain.size());
    const auto key = [](const Mark& m) {
      return std::tuple(m.kind, m.from, m.to, m.carrier, m.ink.depth, m.ink.width);
    };
    for (std::size_t i = 0; i < lazy.size(); ++i) ASSERT_TRUE(key(lazy[i]) == key(plain[i])) << i;
  }
}

TEST(Pruning, CostsOnlyWhatSurvives) {
  const Grammar grammar =
      lsys("angle: 25; iterations: 200; clearance: 0.4; within: heart size=40; axiom: A; A -> F[+A]A");
  EXPECT_GT(info(grammar, {.max_symbols = 30'000}).segments.value, 500);
}

// Stored seeds depend on the order of pruning, on the heart's outline, and on the way into a shape.
TEST(Pruning, KeepsItsTreeForASeed) {
  const std::vector<Mark> marks =
      tree_of(wild_rules + "seed: 7; iterations: 200; clearance: 0.4; within: heart size=30 lift=5").marks;
  Vec sum{0, 0};
  for (const Mark& mark : marks) sum = sum + (mark.to - Point{0, 0});
  EXPECT_EQ(fmt::format("{} {:.3f} {:.3f}", marks.size(), sum.x, sum.y), "887 -107.166 18496.121");
}

TEST(Within, LetsNothingLeaveAndKeepsTheWayIn) {
  const std::vector<Mark> marks =
      tree_of(wild_rules + "step: 2; iterations: 200; clearance: 0.8; within: circle size=20 lift=6").marks;
  const auto radius = [](Point p) { return distance(p, {0, 32}); };
  std::vector<bool> leads_in(marks.size());
  Box box;
  for (std::size_t i = marks.size(); i-- > 0;) {
    const bool inside = radius(marks[i].to) < 20.01;
    EXPECT_TRUE(inside || (leads_in[i] && radius(marks[i].from) > 19.99)) << i;
    if (marks[i].carrier != branch::none) leads_in[marks[i].carrier] = true;
    if (inside) box.add(marks[i].to);
  }
  EXPECT_EQ(marks[0].from, (Point{0, 0}));
  EXPECT_GT(box.width(), 37);
  EXPECT_GT(box.ymax, 51);
}

TEST(Within, LiesAheadOfTheStart) {
  EXPECT_EQ(ends_of("heading: 0; within: circle size=2.5 lift=1; axiom: FF[+FF]FFF"), "(1,0)(2,0)(2,1)(3,0)");
  EXPECT_EQ(ends_of("within: circle size=2 lift=2.5; axiom: F-F+F+F-FFF"), "(0,1)(1,1)(1,2)(0,2)(0,3)(0,4)");
  EXPECT_THAT(error_of("within: circle lift=9; axiom: FF"), HasSubstr("no branch grows into the shape"));
}

TEST(Within, KeepsOutOfTheHolesOfAFile) {
  const Scratch scratch;
  // A frame of 30 steps, with a hole from 10 to 20 up and from 9 to 3 to the left.
  scratch.put("frame.svg", "<svg><path fill-rule='evenodd' d='M0 0h30v30H0zM6 10h6v10H6z'/></svg>");
  scratch.put("a.lsys",
              "within: \"frame.svg\" size=30\nclearance: 0.4\nangle: 32\nangle-jitter: 12\niterations: 200\n"
              "axiom: A\nA -> F[+A]A : 1\nA -> F[-A]A : 1\n");
  const Grammar grammar = load(scratch / "a.lsys");
  const Options options;
  const layout::Figure figure(system_of(grammar), options);
  int mirrored = 0;
  for (const Mark& mark : figure.tree.value().marks) {
    for (const double share : {0.25, 0.5, 0.75, 1.0}) {
      const Point p = mark.from + (mark.to - mark.from) * share;
      ASSERT_TRUE((Box{-15, 0, 15, 30}.contains(p) && !Box{-9, 10, -3, 20}.contains(p))) << p.x << ' ' << p.y;
      mirrored += Box{3, 10, 9, 20}.contains(p) ? 1 : 0;
    }
  }
  EXPECT_GT(mirrored, 100);

  write(grammar, scratch / "a.svg");
  EXPECT_THAT(error_from([&] { write(grammar, scratch / "frame.svg"); }), HasSubstr("frame.svg"));
  std::filesystem::remove(scratch / "frame.svg");
  EXPECT_EQ(render(load(scratch / "a.svg"), Format::svg), slurp(scratch / "a.svg"));
}

TEST(Limits, RefuseATreeThatIsTooLargeToHold) {
  EXPECT_THAT(error_of(tree_style + bush_rules + "8"), HasSubstr("--max-word"));
  EXPECT_THAT(error_of(wild_rules + "iterations: 200; within: circle", {.max_word = 100'000}), HasSubstr("--max-word"));
  EXPECT_THAT(error_of("clearance: 0; iterations: 200; axiom: AF; A -> AA", {.max_symbols = 100'000}),
              HasSubstr("--max-symbols"));
}

}  // namespace
}  // namespace frond::test
