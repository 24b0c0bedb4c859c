#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

// Figures of The Algorithmic Beauty of Plants (Prusinkiewicz and Lindenmayer, 1990) and the systems of Matt Zucker's
// "Optimizing L-Systems". Their counts and bounds were computed by a separate implementation.
#include <set>

#include "support/grammars.hpp"

namespace frond::test {
namespace {

struct BookFigure {
  std::string name;
  std::string text;
  double symbols;
  double segments;
  Bounds bounds;
};

const std::vector<BookFigure> book_figures{
    {"1.6", "iterations: 3; angle: 90; axiom: F-F-F-F; F -> F-F+F+FF-F-F+F", 3803, 2048, {-21, -21, 85, 85}},
    {"1.7b", "iterations: 4; angle: 90; axiom: -F; F -> F+F-F-F+F", 1250, 625, {0, 0, 81, 40}},
    {"1.8",
     "iterations: 2; angle: 90; axiom: F+F+F+F; F -> F+f-FF+F+FF+Ff+FF-f+FF-F-FF-Ff-FFF; f -> ffffff",
     2595,
     1296,
     {-50, -14, 14, 50}},
    {"1.9a", "iterations: 4; angle: 90; axiom: F-F-F-F; F -> FF-F-F-F-F-F+F", 30427, 16384, {-8, -104, 132, 36}},
    {"1.10a", "iterations: 10; angle: 90; draw: L R; axiom: L; L -> L+R+; R -> -L-R", 3070, 1024, {-37, -10, 10, 21}},
    {"1.11a",
     "iterations: 4; angle: 60; draw: L R; axiom: L; L -> L+R++R-L--LL-R+; R -> -L+RR++R+L--L-R",
     5601,
     2401,
     {-53.694, -36.5, 0, 20.5}},
    {"1.24a", "iterations: 5; angle: 25.7; axiom: F; F -> F[+F]F[-F]F", 7811, 3125, {-35.126, 0, 46.259, 243}},
    {"1.24c",
     "iterations: 4; angle: 22.5; axiom: F; F -> FF-[-F+F+F]+[+F-F-F]",
     11116,
     4096,
     {-11.166, 0, 24.074, 55.898}},
    {"1.24d",
     "iterations: 7; angle: 20; axiom: X; X -> F[+X]F[-X]+X; F -> FF",
     13956,
     4118,
     {-70.102, 0, 70.102, 248.934}},
    {"1.24f",
     "iterations: 5; angle: 22.5; axiom: X; X -> F-[[X]+X]+F[+FX]-X; F -> FF",
     6263,
     1488,
     {-35.874, 0, 18.686, 80.166}}};

TEST(Figures, HaveTheirCountsAndBoundsByEveryRoute) {
  for (const BookFigure& figure : book_figures) {
    // By the table, by the streaming turtle, by the turtle in space, and from a stored word.
    for (const char* route : {"", "; Q -> {", "; Q -> &", "; Q < Q -> Q"}) {
      SCOPED_TRACE(figure.name + route);
      const Info found = info(lsys(figure.text + route));
      EXPECT_EQ(found.symbols.value, figure.symbols);
      EXPECT_EQ(found.segments.value, figure.segments);
      for (const auto side : {&Bounds::xmin, &Bounds::ymin, &Bounds::xmax, &Bounds::ymax})
        EXPECT_NEAR(found.bounds.value().*side, figure.bounds.*side, 6e-4);
    }
  }
}

TEST(Figures, Figure19aDrawsMostLinesSeveralTimes) {
  std::set<std::pair<long, long>> middles;
  for (const Polyline& line : picture_of(lsys(book_figures[3].text), {.merge = false}).lines) {
    for (std::size_t i = 1; i < line.points.size(); ++i) {
      middles.emplace(std::lround((line.points[i].x + line.points[i - 1].x) * 7),
                      std::lround((line.points[i].y + line.points[i - 1].y) * 7));
    }
  }
  EXPECT_EQ(middles.size(), 5184);
}

TEST(Figures, Figure131GrowsBySignals) {
  const auto plant = [](int steps, const std::array<const char*, 8>& successors) {
    std::string text = fmt::format("axiom: F1F1F1; ignore: +-F; angle: 22.5; iterations: {}; + -> -; - -> +", steps);
    for (unsigned i = 0; i < 8; ++i)
      text += fmt::format("; {} < {} > {} -> {}", i / 4, i / 2 % 2, i % 2, successors.at(i));
    return info(lsys(text));
  };
  const Info a = plant(30, {"0", "1[+F1F1]", "1", "1", "0", "1F1", "0", "0"});
  const Info c = plant(26, {"0", "1", "0", "1[+F1F1]", "0", "1F1", "0", "0"});
  EXPECT_EQ(a.symbols.digits + " " + a.segments.digits, "6910 2501");
  EXPECT_EQ(c.symbols.digits + " " + c.segments.digits, "2926 944");
}

TEST(Figures, Figure125HasAFilledHexagonForEachLeaf) {
  const std::string text =
      "iterations: 7; angle: 22.5; axiom: A; A -> [&FL!A]/////'[&FL!A]///////'[&FL!A]; F -> S/////F; S -> FL; L -> "
      "['''^^{-f+f+f-|-f+f+f}]";
  const std::string word = word_of(text);
  const std::vector<Polyline> lines = picture_of(lsys(text)).lines;
  const auto leaves = std::count_if(lines.begin(), lines.end(), [](const Polyline& l) {
    return l.style.paint == Style::Paint::fill && l.points.size() == 7;
  });
  EXPECT_EQ(leaves, std::count(word.begin(), word.end(), '{'));
  EXPECT_EQ(info(lsys(text)).segments.value, std::count(word.begin(), word.end(), 'F'));
}

TEST(Figures, Figure127BranchesAtRandomWithinItsRules) {
  const std::string text =
      "axiom: F; angle: 25; iterations: 8; F -> F[+F]F[-F]F : 0.33; F -> F[+F]F : 0.33; F -> F[-F]F : 0.34; seed: ";
  double sum = 0;
  for (int seed = 0; seed < 40; ++seed) sum += info(lsys(text + std::to_string(seed))).segments.value;
  EXPECT_NEAR(sum / 40 / std::pow(0.33 * 5 + 0.67 * 3, 8), 1, 0.15);
}

TEST(Figures, Figure26aIsAsTallAsItsTrunk) {
  const Info tree = info(lsys(
      "let r1 = 0.9; let r2 = 0.6; let wr = 0.707; iterations: 10; axiom: A(1,10); "
      "A(l,w) -> !(w)F(l)[&(45)B(l*r2,w*wr)]/(137.5)A(l*r1,w*wr); B(l,w) -> !(w)F(l)[-(45)$C(l*r2,w*wr)]C(l*r1,w*wr); "
      "C(l,w) -> !(w)F(l)[+(45)$B(l*r2,w*wr)]B(l*r1,w*wr)"));
  EXPECT_EQ(tree.segments.digits, "1023");
  EXPECT_NEAR(tree.bounds.value().ymax, (1 - std::pow(0.9, 10)) / 0.1, 1e-9);
}

TEST(Figures, Figure28aSagsUnderItsTropism) {
  const std::string text =
      "iterations: 6; axiom: !(1)F(200)/(45)A; tropism: (0,-1,0); "
      "A -> !(1.732)F(50)[&(18.95)F(50)A]/(94.74)[&(18.95)F(50)A]/(132.63)[&(18.95)F(50)A]; F(l) -> F(l*1.109); !(w) "
      "-> !(w*1.732); elasticity: ";
  const Info bent = info(lsys(text + "0.22"));
  EXPECT_EQ(bent.segments.value, 1 + 4 * (729 - 1) / 2);
  const Bounds stiff = info(lsys(text + "0")).bounds.value();
  EXPECT_LT(bent.bounds.value().ymax, stiff.ymax);
  EXPECT_GT(bent.bounds.value().xmax - bent.bounds.value().xmin, 1.1 * (stiff.xmax - stiff.xmin));
}

TEST(Figures, TheSpeedSetHasItsCounts) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"iterations: 15; angle: 60; axiom: A; A -> B-A-B; B -> A+B+A; draw: A B", "14348907"},
      {"iterations: 14; angle: 120; axiom: F-G-G; F -> F-G+F+G-F; G -> GG", "14348907"},
      {"iterations: 23; angle: 90; axiom: FX; X -> X+YF+; Y -> -FX-Y; draw: F X Y", "16777216"},
      {"iterations: 11; angle: 25; axiom: X; X -> F+[[X]-X]-F[-FX]+X; F -> FF; draw: F X", "10482688"},
      {"iterations: 14; angle: 20; axiom: X; X -> F[+X]F[-X]+X; F -> FF", "9533170"},
      {"iterations: 12; angle: 90; axiom: L; L -> +RF-LFL-FR+; R -> -LF+RFR+FL-", "16777215"},
      {"iterations: 8; angle: 36; axiom: F++F++F++F++F; F -> F++F++F+++++F-F++F", "8398080"}};
  for (const auto& [text, segments] : cases) EXPECT_EQ(info(lsys(text)).segments.digits, segments) << text;
}

}  // namespace
}  // namespace frond::test
