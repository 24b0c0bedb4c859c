#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/grammars.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

TEST(Syntax, TakesEveryArrowAndTheFirstOneSplits) {
  for (const char* arrow : {"->", "-->", "=>", "→"})
    EXPECT_EQ(word_of(fmt::format("axiom: F; iterations: 1; F{}F->G", arrow)), "F->G");
  EXPECT_EQ(word_of("axiom: +-; iterations: 1; + -> -; - -> +"), "-+");
  EXPECT_EQ(word_of("axiom: ABC; iterations: 1; A ->; B -> *"), "C");
  EXPECT_EQ(word_of("axiom: <>; iterations: 1; < -> a; > -> b"), "ab");
  EXPECT_EQ(word_of("axiom: A; iterations: 1; * < A > * : * -> B"), "B");
}

TEST(Syntax, PassesOverComments) {
  EXPECT_EQ(
      word_of("# a; // b; #define N 2 /* steps */; /* two\nlines */ axiom: F # the stem; Iterations: N; F -> F#/F"),
      "F#/F#/F#/F");
  EXPECT_EQ(word_of("axiom: F // A"), "F//A");
  EXPECT_THAT(error_of("axiom: F; F -> FF // grows twice"), HasSubstr("2:9: error: // does not start a comment"));
  EXPECT_THAT(error_of("axiom: F; angle: 20 // degrees"), HasSubstr("' # '"));
  EXPECT_THAT(error_of("axiom: F /* open"), HasSubstr("1:10: error: this comment is never closed"));
  EXPECT_THAT(messages_of("axiom: F # F"), HasSubstr("only turtle symbols"));
  EXPECT_EQ(messages_of("axiom: F # Foliage"), "");
}

TEST(Syntax, ReadsSymbolsOfSeveralLettersAndOfAnyScript) {
  EXPECT_EQ(word_of("symbols: plant pla leaf; axiom: plant; iterations: 2; plant -> leaf plant pla"),
            "leafleafplantplapla");
  EXPECT_EQ(word_of("axiom: α(1); iterations: 2; α(φ) -> 葉α(φ+1)"), "葉葉α(3)");
  EXPECT_THAT(error_of("axiom: plant; plant -> F"), HasSubstr("'symbols: plant'"));
}

TEST(Syntax, TakesRepeatAndDecompositionForSymbolsUnlessTheyAreWrittenInFull) {
  EXPECT_EQ(word_of("axiom: repeat(3) repeat(1 ? 2 : 3) repeat"), "repeat(3)repeat(2)repeat");
  EXPECT_EQ(word_of("symbols: repeat; axiom: repeat(2: repeat(5)); iterations: 1; repeat(x) -> F(x)"), "F(5)F(5)");
  EXPECT_EQ(word_of("symbols: decomposition; axiom: decomposition; iterations: 1; decomposition: 1 -> F"), "F");
}

TEST(Syntax, NamesTheFaultsOfRepeatsAndDecompositionRules) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"axiom: repeat(3, F)", "1:13: error: this repeat has no ':'"},
      {"axiom: repeat(3: F", "1:8: error: this repeat is never closed"},
      {"axiom: repeat(3 4: F)", "1:17: error: expected ':', found '4'"},
      {"axiom: repeat(i in 3: F)", "1:21: error: expected '..'"},
      {"axiom: repeat(i in 1..2: F) F(i)", "1:31: error: unknown name 'i'"},
      {"axiom: repeat(i in 1..2: F(1/(i-2)))", "1:29: error: division by zero"},
      {"axiom: repeat(2: F // two lines)", "1:20: error: // does not start a comment"},
      {"axiom: F; A(i) -> repeat(i in 1..2: F)", "2:16: error: 'i' is a parameter or an index here already"},
      {"axiom: F; decomposition: now", "2:16: error: 'decomposition:' stands alone on its line"},
      {"axiom: F; decomposition:; A < B -> F", "a decomposition rule cannot have a context"},
      {"axiom: F; decomposition:; % -> F", "cannot replace the cut symbol"},
      {"rewriting: sequential; axiom: F; decomposition:; AB -> F", "a rule rewrites one symbol"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(error_of(text), HasSubstr(message));
  std::string deep = "axiom: ";
  for (int level = 0; level < 1000; ++level) deep += "repeat(1: ";
  EXPECT_THAT(error_of(deep + std::string(1000, ')')), HasSubstr("repeats may nest at most 32 deep"));
  EXPECT_THAT(messages_of("axiom: A; iterations: 1; A -> FF; decomposition:; A -> F"),
              HasSubstr("3:1: warning: this rule can never fire: a decomposition rule always replaces 'A' first"));
  EXPECT_EQ(messages_of("axiom: A repeat(2: A(1)); iterations: 1; A(x) -> B(x) B; decomposition:; B(x) -> F"), "");
}

TEST(Syntax, NamesThePlaceAndTheFix) {
  EXPECT_EQ(error_of("axiom: F; angel: 30"),
            "test.lsys:2:1: error: unknown setting 'angel'\n  angel: 30\n  ^\n  fix: did you mean 'angle'?");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"F -> F", "there is no axiom"},
      {"axiom: F; F - FF", "2:1: error: this line is neither a setting nor a rule"},
      {"axiom: F(1", "1:11: error: expected ')'"},
      {"axiom: F; stroke: tael", "did you mean 'teal'?"},
      {"axiom: F; iterations: 2.5", "must be a whole number"},
      {"axiom: F; iterations: -1", "must be 0 or more"},
      {"axiom: F; stroke-width: 2 miles", "lengths take px"},
      {"axiom: F; page: a44", "did you mean 'a4'?"},
      {"axiom: F; color-by: depth", "needs a palette"},
      {"axiom: F; F -> F : -1", "a weight cannot be negative"},
      {"axiom: A(1); A(x) : x ? 1 : 0 -> F", "?: needs parentheses"},
      {"axiom: A(1); A(1) -> F", "a parameter's name"},
      {"axiom: P; stamp P: petl", "did you mean 'petal'?"},
      {"axiom: P; stamp P: petal sise=2", "did you mean 'size'?"},
      {"axiom: F; stamp F: petal", "already means something"},
      {"let a = 1; let a = 2; axiom: F", "2:5: error: 'a' has a value already"},
      {"axiom: F; draw: F; move: F", "in both"},
      {"axiom: F; interpretation:; A < F -> G", "cannot have a context"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(error_of(text), HasSubstr(message));
}

TEST(Syntax, WarnsOfRulesThatCannotFire) {
  EXPECT_THAT(messages_of("axiom: F; iterations: 1; F -> FF; F -> FFF"),
              HasSubstr("4:1: warning: this rule can never fire"));
  EXPECT_THAT(messages_of("axiom: FA(1); iterations: 1; A -> F"), HasSubstr("written with 1"));
  EXPECT_EQ(messages_of("axiom: F; iterations: 1; F -> FF : 1; F -> FFF"), "");
  EXPECT_EQ(messages_of("axiom: F; iterations: 1; F -> FF; F < F -> FFF"), "");
}

TEST(Syntax, SaysWhatItAssumes) {
  EXPECT_THAT(messages_of("axiom: F+F"), HasSubstr("1:9: warning: no angle is set"));
  EXPECT_EQ(messages_of("axiom: F+(30)F"), "");
  EXPECT_THAT(messages_of("axiom: F; F -> FF"), HasSubstr("note: using 14 iterations"));
}

TEST(Overrides, WinAndReachLaterLets) {
  const std::string text = "let a = 1 in 0..5; let b = 2 * a; iterations: b; axiom: F; F -> FF; G -> G";
  const Grammar grammar =
      lsys(text, {.settings = {{"angle", "a*10"}}, .parameters = {{"a", "3+4"}}, .rules = {"F -> F(1,2)"}});
  EXPECT_EQ(grammar.parameters()[1].value, 14);
  EXPECT_EQ(grammar.parameters()[0].range, std::pair(0.0, 5.0));
  EXPECT_EQ(grammar.setting("angle"), "70");
  EXPECT_EQ(grammar.setting("step"), "1");
  EXPECT_EQ(
      grammar.to_lsys(),
      "title: test\nlet a = 3+4 in 0..5\nlet b = 2 * a\niterations: b\naxiom: F\nangle: a*10\nG -> G\nF -> F(1,2)\n");
  EXPECT_THAT(error_from([&] { lsys(text, {.parameters = {{"c", "1"}}}); }), HasSubstr("it has a, b"));
  EXPECT_THAT(error_from([&] {
                lsys(text, {.settings = {{"angle", "x"}}});
              }),
              HasSubstr("--angle: error: unknown name 'x'"));
}

TEST(Overrides, TakeTypesetMinusSigns) {
  EXPECT_EQ(lsys("", {.settings = {{"axiom", "F−F"}}, .rules = {"F → F–F"}}).to_lsys(),
            "title: test\naxiom: F-F\nF -> F-F\n");
}

TEST(Convert, KeepsCommentsAndWhatLooksLikeThem) {
  const std::string title = R"(No. # 1 /* "odd" \ */)";
  const Grammar grammar = lsys("# By me; iterations: 2 # few",
                               {.settings = {{"title", title}, {"axiom", "F # F/*"}}, .rules = {"# -> # F"}});
  const Grammar again = lsys(grammar.to_lsys());
  EXPECT_THAT(grammar.to_lsys(), testing::AllOf(HasSubstr("# By me\n"), HasSubstr("iterations: 2  # few\n")));
  EXPECT_EQ(again.setting("title"), title);
  EXPECT_EQ(again.to_lsys(), grammar.to_lsys());
  EXPECT_EQ(word_of(grammar.to_lsys()), "F#FFF/*");
}

TEST(Settings, EachDefaultIsOneThatAFileCouldGive) {
  const std::string text = "axiom: F[+F>F!F]fF";
  const std::string plain = render(lsys(text), Format::json);
  for (const Setting& setting : grammar_settings()) {
    if (setting.fallback.empty()) continue;
    EXPECT_EQ(render(lsys(fmt::format("{}; {}: {}", text, setting.name, setting.fallback)), Format::json), plain)
        << setting.name;
  }
}

}  // namespace
}  // namespace frond::test
