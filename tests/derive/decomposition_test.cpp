#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <set>

#include "base/text.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

/// Put before a grammar, these send it to the graph, the walker, a stored word, lazy pruning, and past a cut.
constexpr std::array ways_to_derive{"", "step-jitter: 0.1; ", "Q < Q -> Q; ", "clearance: 0.1; ", "Q -> %; "};

TEST(Repeat, WritesItsWordSoManyTimes) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"repeat(3: F+)G", "F+F+F+G"},
      {"repeat(i in 2..4: F(i))", "F(2)F(3)F(4)"},
      {"repeat(i in -0.5..1: F(i))", "F(-0.5)F(0.5)"},
      {"repeat(i in 1..2: repeat(j in i..2: A(i,j)) repeat(i: B))", "A(1,1)A(1,2)BA(2,2)BB"},
      {"A repeat(0: F) repeat(-2: F) repeat(i in 3..2: F) repeat(0.9: F) repeat(4: )", "A"},
      {"repeat(2.7: A) repeat(0.3/0.1: B)", "AABBB"},
      {"repeat(k > 1 ? k : 1: A) repeat (k in k..k+1 : B(k))", "AAB(2)B(3)"},
      {"repeat(2: [) F repeat(2: ])", "[[F]]"},
      {"F // repeat(2: ?)", "F//??"}};
  for (const auto& [axiom, word] : cases) EXPECT_EQ(word_of("let k = 2; axiom: " + axiom), word) << axiom;
}

TEST(Repeat, UsesUpNoIterationAndIsNotSeenByRules) {
  EXPECT_EQ(word_of("axiom: A(2); iterations: 2; A(n) -> repeat(i in 1..n: B(i*n)); B(x) -> C(x)"), "C(2)C(4)");
  EXPECT_EQ(word_of("axiom: A repeat(2: B); iterations: 1; A < B -> X; t(a,b) -> Y"), "AXB");
  EXPECT_EQ(word_of("rewriting: sequential; axiom: A; iterations: 1; A -> repeat(3: B); BB -> C"), "CB");
}

TEST(Repeat, EachCopyMakesItsOwnChoices) {
  for (const char* text : {"axiom: repeat(40: v(rand(0,1)))", "axiom: repeat(5: repeat(8: A)); A -> v(rand(0,1))"}) {
    const std::string word = word_of(text + std::string("; iterations: 1"));
    const std::vector<std::string_view> values = split(std::string_view(word).substr(1), 'v');
    EXPECT_EQ(std::set(values.begin(), values.end()).size(), 40) << text;
  }
  EXPECT_THAT(word_of("axiom: repeat(40: A); decomposition:; A -> x : 1; A -> y : 1"),
              AllOf(HasSubstr("xy"), HasSubstr("yx")));
  const std::string stamps = "stamp P: circle chance=0.5; axiom: A; interpretation:; A -> repeat(400: fP)";
  EXPECT_NEAR(picture_of(lsys(stamps)).lines.size(), 200, 40);
  EXPECT_EQ(picture_of(lsys("angle-jitter: 20; axiom: repeat(30: F+(0))")).segments(), 30);
}

TEST(Repeat, ALargerCountKeepsTheEarlierCopies) {
  EXPECT_THAT(word_of("axiom: repeat(90: F(rand(0,1)))"), StartsWith(word_of("axiom: repeat(7: F(rand(0,1)))")));
}

TEST(Repeat, EqualCopiesAreOneShape) {
  const Grammar grammar = lsys("axiom: repeat(1e9+1: repeat(1e9: F+(90)F-(90)))");
  EXPECT_EQ(info(grammar).segments.digits, "2000000002000000000");
  EXPECT_LT(render(grammar, Format::svg, {.detail = 1}).size(), 100'000);
  const Grammar comb = lsys("angle: 60; axiom: repeat(30000: F[+F[-F]F])");
  EXPECT_LT(render(comb, Format::svg, {.compact = true}).size(), render(comb, Format::svg).size() / 10);
}

TEST(Repeat, AHugeCountIsRefusedAtItsPlace) {
  for (const std::string way : ways_to_derive) {
    for (const char* text : {"axiom: repeat(1e12: F)", "axiom: repeat(i in -1e308..1e308: F)",
                             "axiom: A(1e5); A(n) -> repeat(n: repeat(i in 1..n: [repeat(i: +)]))",
                             "axiom: A(1e5); A(n) -> F(rand(1,2)) repeat(n: repeat(n: ))",
                             "axiom: A; interpretation:; A -> repeat(1e9: F)"}) {
      EXPECT_THAT(error_of("iterations: 1; " + way + text, {.max_segments = 1'000'000}),
                  AllOf(StartsWith("test.lsys:"), HasSubstr("error: this repeat would"), HasSubstr("--max-")));
    }
  }
  EXPECT_THAT(error_from([] { word_of("axiom: A repeat(1e10: )"); }),
              HasSubstr("1:10: error: this repeat would visit 10,000,000,000 symbols"));
  EXPECT_THAT(error_of("axiom: repeat(2000: F); Q < Q -> Q; iterations: 1", {.max_word = 1000}),
              HasSubstr("--max-word"));
}

TEST(Decomposition, AppliesAtOnceAndAgainAndAgain) {
  const std::string text =
      "axiom: A S(2); A -> S(1) A; decomposition:; S(n) : n > 0 -> F S(n-1); S(n) ->; iterations: ";
  EXPECT_EQ(word_of(text + "0"), "AFF");
  EXPECT_EQ(word_of(text + "2"), "FFAFF");
  EXPECT_EQ(word_of("axiom: A; iterations: 2; A -> BC; D < C -> X; decomposition:; B -> ED"), "EDX");
  EXPECT_EQ(word_of("axiom: S(99999); decomposition:; S(n) : n > 0 -> S(n-1)"), "S(0)");
}

TEST(Decomposition, LeavesWhatInterpretationRulesWrite) {
  const std::string rules = "; interpretation:; A -> B; decomposition:; C -> A; B -> FFF";
  EXPECT_EQ(info(lsys("draw: F B; axiom: CB" + rules)).segments.digits, "4");
}

TEST(Decomposition, TriesEachModuleOnce) {
  for (const std::string way : {"", "Q < Q -> Q; "}) {
    const std::string text = way + "axiom: repeat(50: A) X; X -> X; decomposition:; A : rand(0,1) < 0.5 -> B";
    EXPECT_THAT(word_of(text + "; iterations: 0"), AllOf(HasSubstr("A"), HasSubstr("B")));
    EXPECT_EQ(word_of(text + "; iterations: 9"), word_of(text + "; iterations: 0"));
  }
}

TEST(Decomposition, AnEndlessOneIsRefusedAtItsRule) {
  const std::vector<std::pair<std::string, std::string>> cases{{"clearance: 0.1; ", "F[+A(x+1)]"},
                                                               {"Q < Q -> Q; ", "A(x)A(x)"},
                                                               {"Q -> %; ", "A(x+1)"},
                                                               {"", "B A(x)"},
                                                               {"", "repeat(3: A(x+rand(0,1)))"}};
  for (const auto& [way, successor] : cases) {
    const std::string rule = "A(x) -> " + successor;
    EXPECT_THAT(
        error_of(fmt::format("{}iterations: 1; axiom: X; X -> FA(0); decomposition:; B -> C; C -> F; {}", way, rule)),
        HasSubstr("error: this decomposition rule does not end: it still applies 100,000 levels down\n  " + rule));
  }
  EXPECT_THAT(error_of("axiom: A(50); decomposition:; A(n) : n > 0 -> F A(n-1) A(n-1)"),
              AllOf(HasSubstr("3:1: error: this decomposition rule would draw"), HasSubstr("--max-segments")));
  EXPECT_THAT(error_of("seed: 3; axiom: A; decomposition:; A -> AA : 2; A -> F : 1"), StartsWith("test.lsys:4:1:"));
  EXPECT_EQ(word_of("axiom: F[%A]; iterations: 2; A -> B; decomposition:; B -> BB"), "F[]");
}

TEST(Decomposition, MayBeDeeperThanTheGraph) {
  EXPECT_EQ(info(lsys("axiom: repeat(i in 1..4: S(i*900)); decomposition:; S(n) : n > 0 -> F S(n-1)")).segments.digits,
            "9000");
}

TEST(Decomposition, CountsTowardTheAutomaticIterations) {
  EXPECT_EQ(info(lsys("axiom: F; F -> repeat(3: F)")).iterations, 9);
  EXPECT_EQ(info(lsys("axiom: F; F -> A; decomposition:; A -> FFF")).iterations, 9);
  EXPECT_EQ(info(lsys("axiom: A; decomposition:; A -> FFF")).iterations, 0);
  EXPECT_EQ(info(lsys("axiom: repeat(30000: F); F -> FF")).iterations, 0);
  EXPECT_EQ(info(lsys("axiom: A; A -> repeat(30000: F)")).iterations, 1);
  EXPECT_THAT(error_of("axiom: A; A -> B; B -> repeat(1e12: F)"), HasSubstr("3:6: error: this repeat would"));
}

std::string random_plant(unsigned seed, int iterations) {
  RandomGrammar random(seed);
  const std::string a = random.word(seed % 3 == 0 ? "FXD+-%" : "FXD+-", 3);
  const std::string b = random.word("FD+-", 3);
  return fmt::format(
      "seed: {}; iterations: {}; angle: 25; angle-jitter: 3; axiom: repeat(2: XD); "
      "X -> F repeat(i in 1..rand(1,4): [+(40*i) X S(rand(0,i+1))]) : 3; X -> {} : 1; D -> repeat(rand(0,2): {}); "
      "decomposition:; S(x) : x > 1 -> F(rand(0,1)) S(x-1) : x; S(x) -> X : 0.2; S(x) -> D; D : rand(0,1) < 0.3 -> F; "
      "interpretation:; X -> repeat(rand(1,4): [+F(rand(0,1))])",
      seed, iterations, a, b);
}

TEST(Decomposition, StreamsTheSameRandomChoicesAsAStoredWord) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    const std::string text = random_plant(seed, 4);
    ASSERT_EQ(word_of(text), word_of("Q < Q -> Q; " + text)) << text;
    for (const std::string pruning : {"", "; clearance: 0.2"}) {
      const Info streamed = info(lsys(text + pruning));
      const Info stored = info(lsys(fmt::format("Q < Q -> Q; {}{}", text, pruning)));
      ASSERT_EQ(streamed.segments.digits, stored.segments.digits) << text << pruning;
      if (streamed.bounds) {
        ASSERT_EQ(streamed.bounds->xmax, stored.bounds.value().xmax) << text << pruning;
      }
    }
  }
}

TEST(Decomposition, GivesTheSameBytesOnAnyNumberOfThreads) {
  for (const std::string& text :
       {random_plant(1, 13), random_plant(3, 16), "Q < Q -> Q; " + random_plant(1, 14),
        std::string("angle-jitter: 9; axiom: repeat(i in 1..200: [+(i) repeat(250: F+(1))])"),
        std::string("angle-jitter: 9; angle: 1; axiom: A+A; interpretation:; A -> repeat(25000: F[+F]-)"),
        std::string("angle-jitter: 9; angle: 9; axiom: A(16); decomposition:; A(n) : n > 0 -> F[+A(n-1)][-A(n-1)]")}) {
    const Grammar grammar = lsys(text);
    EXPECT_GT(info(grammar).segments.value, 40'000) << text;
    EXPECT_TRUE(render(grammar, Format::svg, {.threads = 1}) == render(grammar, Format::svg, {.threads = 3})) << text;
    EXPECT_TRUE(word_of(text, {.threads = 1}) == word_of(text, {.threads = 3})) << text;
  }
}

}  // namespace
}  // namespace frond::test
