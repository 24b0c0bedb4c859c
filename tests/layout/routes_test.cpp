// The fast routes must draw what the general one does, and threads must change nothing.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "api/access.hpp"
#include "layout/routes/stream.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

std::string random_flat_grammar(unsigned seed) {
  RandomGrammar random(seed);
  const std::array angles{"90", "60", "360/7", "22.5", "25.7", "137.50776", "1/3"};
  const std::array extras{"", "palette: red, green, blue", "palette: red, green, blue; color-by: depth",
                          "palette: red, green, blue; color-by: order", "branch-scale: 0.8"};
  const std::array alphabets{"FFGXY+-", "FFXY+-~|f", "FFXY+-><~", "FFXY+-!'W", "FFXY+-P>"};
  const std::string alphabet = alphabets.at(random.below(5));
  std::string text =
      fmt::format("angle: {}; {}; step-scale: 0.{}; heading: {}; iterations: {}; stamp P: leaf; axiom: F{}",
                  angles.at(random.below(7)), extras.at(random.below(5)), 85 + random.below(14), random.below(4) * 30,
                  3 + random.below(3), random.word(alphabet, 3));
  text += "; F -> F" + random.word(alphabet, random.below(4));
  for (const char* symbol : {"X", "Y"})
    text += fmt::format("; {} -> {}", symbol, random.word(alphabet, 3 + random.below(4)));
  // Balanced in the word, but not rule by rule.
  if (seed % 10 == 0) text += "; G -> LXR; interpretation:; L -> [; R -> ]";
  return text + (seed % 10 == 0 ? "" : "; interpretation:") + "; W -> !(0.05)";
}

/// Parameters, conditions and computed amounts for every command that the table knows, or else a generator.
std::string random_parametric_grammar(unsigned seed) {
  RandomGrammar random(seed);
  const auto pick = [&](std::initializer_list<const char*> choices) -> std::string {
    return choices.begin()[random.below(static_cast<unsigned>(choices.size()))];
  };
  const auto turn = [&] {
    return pick({"360/7", "720/7", "360/11", "atan(4/3)", "atan(3/4)", "2*atan(4/3)", "25.7", "100/3", "sqrt(1000)",
                 "90", "0.001", "1000/1009"});
  };
  if (seed % 4 == 0) {
    const std::string a = turn();
    const std::string corners = pick({"(0,0) (1,0)", "(0,0) (3,1) (1,4) (0,0)", "(1,1) (2,3) (5,2)"});
    return fmt::format("initiator: {0}; iterations: {1}; generator: 0, {2}, -2*({2}), {2}{3}", corners,
                       2 + random.below(3), a, pick({"", "; generator-scale: 0.3", ", 360/13, -720/13"}));
  }
  const auto word = [&](unsigned size) {
    std::string text;
    for (const char symbol : random.word("FFFfXY+-+-|><!'P", size)) {
      text += symbol;
      if (symbol == '+' || symbol == '-') text += "(" + (random.below(3) == 0 ? "t" : turn()) + ")";
      if (symbol == '|' && seed % 2 == 0) text += "(" + turn() + ")";
      if (symbol == 'F' || symbol == 'f' || symbol == 'P') text += pick({"", "(0.7)", "(1/3)", "(-0.5)"});
      if (symbol == 'X' || symbol == 'Y') text += pick({"(t)", "(-t)", "(t/2)", "(90-t)"});
      if (symbol == '>' || symbol == '<' || symbol == '!' || symbol == '\'') text += pick({"", "(0.9)", "(1.1)"});
    }
    return text;
  };
  std::string text = fmt::format("palette: red, green, blue; step-scale: 0.9; width-scale: 0.9; iterations: {}; ",
                                 3 + random.below(3));
  text += (seed % 2 == 0 ? "stamp P: leaf; axiom: FX(" : "axiom: F~X(") + turn() + ")Y(40)";
  text += "; X(t) : t > 30 -> " + word(6);
  text += "; X(t) -> " + word(4);
  text += (seed % 2 == 0 ? "; Y(t) -> " : "; Y(t) -> ~") + word(5);
  return text + "; interpretation:; Y(t) -> " + word(2);
}

layout::Drawing drawing_by(layout::Route route, const Grammar& grammar, const Options& options, bool& used_table) {
  layout::Figure figure(system_of(grammar), options, route);
  used_table = figure.table.has_value();
  return layout::collect(figure, layout::fit(figure, {}));
}

struct Step {
  Point from;
  Point to;
  layout::Look look;
};

std::vector<Step> steps_of(const layout::Paths& paths) {
  std::vector<Step> steps;
  for (const Path& path : paths.paths) {
    const std::span<const Point> points = paths.points_of(path);
    for (std::size_t i = 1; i < points.size(); ++i)
      steps.push_back({points[i - 1], points[i], paths.looks[path.style]});
  }
  return steps;
}

TEST(Routes, TheTableDrawsWhatTheTurtleDraws) {
  int tables = 0;
  for (unsigned seed = 0; seed < 800; ++seed) {
    const std::string text = seed < 400 ? random_flat_grammar(seed) : random_parametric_grammar(seed);
    SCOPED_TRACE(text);
    const Grammar grammar = lsys(text);
    const Options options{.merge = false};
    bool table = false;
    const layout::Drawing general = drawing_by(layout::Route::general, grammar, options, table);
    const layout::Drawing fast = drawing_by(layout::Route::fastest, grammar, options, table);
    tables += table ? 1 : 0;
    const std::vector<Step> expected = steps_of(general.paths);
    const std::vector<Step> found = steps_of(fast.paths);
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
      ASSERT_LT(distance(found[i].from, expected[i].from) + distance(found[i].to, expected[i].to), 0.03) << i;
      ASSERT_EQ(found[i].look.style.color, expected[i].look.style.color) << i;
      ASSERT_EQ(found[i].look.stamp, expected[i].look.stamp) << i;
      ASSERT_NEAR(found[i].look.style.width, expected[i].look.style.width, 2e-3 * expected[i].look.style.width) << i;
    }
  }
  EXPECT_GT(tables, 680);
}

TEST(Routes, MergeTheSameStraightRuns) {
  for (const char* text : {"axiom: X; angle: 20; iterations: 9; X -> F[+X]F[-X]+X; F -> FF",
                           "axiom: L; angle: 90; iterations: 8; L -> +RF-LFL-FR+; R -> -LF+RFR+FL-",
                           "axiom: X; angle: 60; iterations: 6; X -> [F++F++F]fX+fX-X+X"}) {
    bool table = false;
    const layout::Drawing general = drawing_by(layout::Route::general, lsys(text), {}, table);
    const layout::Drawing fast = drawing_by(layout::Route::fastest, lsys(text), {}, table);
    EXPECT_TRUE(table);
    EXPECT_EQ(fast.paths.points.size(), general.paths.points.size()) << text;
    EXPECT_EQ(fast.paths.paths.size(), general.paths.paths.size()) << text;
  }
}

TEST(Threads, ChangeNoByte) {
  for (const char* text :
       {"axiom: FX; angle: 90; iterations: 17; X -> X+YF+; Y -> -FX-Y",
        "axiom: F; angle: 25; iterations: 9; palette: red, blue; color-by: order; F -> F[+F]F[-F]F : 1; F -> F[+F]F : "
        "2",
        "axiom: F; angle: 60; angle-jitter: 1; iterations: 8; F -> F+F--F+F",
        "axiom: A; angle: 25; iterations: 8; tropism: 0,-1,0; elasticity: 0.1; stamp P: leaf chance=0.1; A -> "
        "FFFFFFFFFFFF[&A{f+f+f}]/(120)[&AP]/(120)[&A]",
        "axiom: A; angle: 30; iterations: 16; A -> LF+AR-FA; interpretation:; L -> [; R -> ]",
        "axiom: A; angle: 30; iterations: 13; A -> F[+AB]F[-AA]; B -> B : 2; B -> %; interpretation:; A -> F",
        "axiom: FF; angle: 20; ignore: +-; iterations: 10; F < F -> F[+F]-F"}) {
    const Grammar grammar = lsys(text);
    ASSERT_GT(info(grammar).segments.value, 35'000) << text;
    const std::string svg = render(grammar, Format::svg, {.threads = 1});
    for (const unsigned threads : {2, 5})
      EXPECT_TRUE(render(grammar, Format::svg, {.threads = threads}) == svg) << text;
    EXPECT_TRUE(word_of(text, {.threads = 1}) == word_of(text, {.threads = 3})) << text;
  }
}

TEST(Threads, ChangeNoByteOfAPdfOrOfASimplifiedZoom) {
  const Grammar grammar = lsys("axiom: F; angle: 25; iterations: 9; F -> F[+F]F[-F]F : 1; F -> F[+F]F : 2");
  EXPECT_TRUE(render(grammar, Format::pdf, {.threads = 1}) == render(grammar, Format::pdf, {.threads = 3}));
  EXPECT_TRUE(render(grammar, Format::json, {.threads = 1, .detail = 1, .zoom = 2}) ==
              render(grammar, Format::json, {.threads = 3, .detail = 1, .zoom = 2}));
}

TEST(Threads, ReportTheFirstErrorOfTheWord) {
  const std::string text =
      "axiom: A(0); iterations: 17; A(x) -> [A(2*x)]FA(2*x+1); interpretation:; A(x) : x = 70000 -> "
      "]]]]]]]]]]]]]]]]]]; A(x) : x > 70000 -> !(-1)";
  for (const unsigned threads : {1, 4})
    EXPECT_THAT(error_of(text, {.threads = threads}), testing::HasSubstr("unbalanced"));
}

}  // namespace
}  // namespace frond::test
