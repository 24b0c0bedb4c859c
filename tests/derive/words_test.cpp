#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "support/grammars.hpp"

namespace frond::test {
namespace {

TEST(Words, AreTheKnownOnes) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"axiom: F; F => +FF; iterations: 3", "+++FF+FF++FF+FF"},
      {"axiom: A; A -> AB; B -> A; iterations: 2", "ABA"},
      {"axiom: A; A -> AB; B -> A; iterations: 2; rewriting: sequential", "AAAA"},
      {"axiom: baaaa; b < a -> b; b -> a; iterations: 2", "aabaa"},
      {"axiom: B(2)A(4,4); A(x,y) : y<=3 -> A(x*2,x+y); A(x,y) : y>3 -> B(x)A(x/y,0); B(x) : x<1 -> C; B(x) : x>=1 -> "
       "B(x-1); iterations: 5",
       "CB(0)B(8)A(1.14286,0)"},
      {"axiom: ABC[DE][SG[HI[JK]L]MNO]; BC < S > G[H]M -> X; iterations: 1", "ABC[DE][XG[HI[JK]L]MNO]"},
      {"axiom: A[C]B; A < B -> X; iterations: 1", "A[C]X"},
      {"axiom: A(1)B(2); A(x) < B(y) -> B(x+y); iterations: 1", "A(1)B(3)"}};
  for (const auto& [text, word] : cases) EXPECT_EQ(word_of(text), word) << text;
}

TEST(Words, RulesMatchOnlyTheirNumberOfParameters) {
  EXPECT_EQ(word_of("axiom: AA(1)A(1,2); iterations: 1; A(x) -> B"), "ABA(1,2)");
}

TEST(Words, SequentialRulesReplaceRunsOfAnyLength) {
  EXPECT_EQ(word_of("rewriting: sequential; axiom: AAAAAB; iterations: 1; AA -> C; CAB -> D"), "CD");
  EXPECT_EQ(word_of("rewriting: sequential; axiom: A(1)B(2)A(5)B(3); iterations: 1; A(x)B(y) : x < y -> C(x+y)"),
            "C(3)A(5)B(3)");
}

TEST(Contexts, FollowTheBranches) {
  const std::vector<std::array<std::string, 3>> cases{
      {"A[B][[B]]B", "A < B -> X", "A[X][[X]]X"},
      {"[A]B", "A < B -> X", "[A]B"},
      {"A[C]B", "A > B -> X", "X[C]B"},
      {"A[B]C", "A > B -> X", "A[B]C"},
      {"[A]B", "A > B -> X", "[A]B"},
      {"A[B][C]", "A > [B][C] -> X", "X[B][C]"},
      {"A[B][C]", "A > [C] -> X", "A[B][C]"},
      {"[A][AB]", "A > ] -> X", "[X][AB]"},
      {"A+-B", "ignore: +-; A < B -> X", "A+-X"},
      {"AC[DB]", "consider: AB; A < B -> X", "AC[DX]"},
      {"AB", "B -> Y; A < B -> X", "AX"},
      {"A]B[", "A < B -> X; B > A -> Y", "A]B["},
      {"A(1)[B(2)C]D(3)", "A(a) > [B(b)]D(d) -> X(a+b*d)", "X(7)[B(2)C]D(3)"}};
  for (const auto& [axiom, rules, word] : cases)
    EXPECT_EQ(word_of(fmt::format("axiom: {}; iterations: 1; {}", axiom, rules)), word) << rules;
}

// Searching outward from each module would take tens of billions of steps on these.
TEST(Contexts, ReachAcrossDeepAndWideBranching) {
  constexpr std::size_t count = 200'000;
  std::string wide;
  for (std::size_t i = 0; i < count; ++i) wide += "[B]";
  for (const std::string& branches : {wide, fmt::format("{0:[>{1}}B{0:]>{1}}", "", count)}) {
    const std::string word = word_of("axiom: A" + branches + "B; iterations: 1; A < B -> X; A > B -> Y");
    EXPECT_EQ(word.front(), 'Y');
    EXPECT_EQ(word.find('B'), std::string::npos);
  }
}

TEST(Cuts, LeaveFaultsInTheCutBranchUnmet) {
  for (const char* text : {"axiom: F[%A(0)]F; iterations: 1; A(x) -> F(1/x)",
                           "axiom: F[BA(1)]F; iterations: 2; B -> %; A(x) : 1/x > 0 -> A(x-1)",
                           "axiom: F[%A(0)]F; iterations: 0; interpretation:; A(x) -> F(1/x)",
                           "axiom: F[%A(0)]F; iterations: 0; interpretation:; A(x) : 1/x > 0 -> F"}) {
    EXPECT_EQ(info(lsys(text)).segments.digits, "2") << text;
  }
  EXPECT_NE(error_of("axiom: F[%F]A(0); iterations: 1; A(x) -> F(1/x)").find("division by zero"), std::string::npos);
}

TEST(Cuts, DropTheRestOfTheBranchAtTheNextStep) {
  const std::string text = "axiom: F[FAF[F]F]F; A -> %; iterations: ";
  EXPECT_EQ(word_of(text + "1"), "F[F%F[F]F]F");
  EXPECT_EQ(word_of(text + "2"), "F[F]F");
  EXPECT_EQ(info(lsys(text + "1")).segments.digits, "3");
}

TEST(Interpretation, DrawsButLeavesTheWordAlone) {
  const std::string text = "axiom: A; iterations: 2; A -> AA; interpretation:; A -> FAF";
  EXPECT_EQ(word_of(text), "AAAA");
  for (const char* general : {"", "; step-jitter: 0.1"}) {
    EXPECT_EQ(info(lsys(text + general)).segments.digits, "8");
    EXPECT_EQ(info(lsys(text + general)).symbols.digits, "4");
  }
}

std::string drop_cuts(const std::string& word) {
  std::string kept;
  for (std::size_t at = 0; at < word.size();) {
    if (word[at] != '%') {
      kept += word[at++];
      continue;
    }
    for (int depth = 0; at < word.size() && (word[at] != ']' || depth > 0); ++at)
      depth += (word[at] == '[') - (word[at] == ']');
  }
  return kept;
}

TEST(Streaming, AgreesWithPlainStringRewriting) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomGrammar random(seed);
    const std::string alphabet = seed % 3 == 0 ? "FFXXYYFFXXYY+-%" : seed % 7 == 0 ? "FXY+[]%" : "FXY+-";
    const unsigned steps = random.below(7);
    std::string word = random.word("FXY+", 4);
    std::string text = fmt::format("axiom: {}; iterations: {}", word, steps);
    std::map<char, std::string> rules;
    for (const char symbol : {'F', 'X', 'Y'})
      text += fmt::format("; {} -> {}", symbol, rules[symbol] = random.word(alphabet, random.below(7)));
    for (unsigned step = 0; step < steps; ++step) {
      std::string next;
      for (const char symbol : drop_cuts(word)) next += rules.contains(symbol) ? rules[symbol] : std::string(1, symbol);
      word = next;
    }
    ASSERT_EQ(word_of(text, {.threads = 1 + seed % 3}), word) << text;
  }
}

// A context that is never there makes frond keep the word in memory, and must change nothing.
TEST(Streaming, MakesTheSameRandomChoicesAsStoredRewriting) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    RandomGrammar random(seed);
    const std::string text = fmt::format(
        "seed: {}; iterations: 6; axiom: XA(1); X -> {}X : 2; X -> {}A(rand(0,1)); A(x) : rand(0,1) < x -> "
        "XA(gauss(x,0.2)){} : x+1; "
        "A(x) : x > 0.9 -> F",
        seed, random.word("FX+", 4), random.word("FX-%", 3), random.word("FX", 2));
    ASSERT_EQ(word_of(text), word_of(text + "; Q < Q -> Q")) << text;
  }
}

TEST(Streaming, GoesAHundredThousandDeep) {
  EXPECT_EQ(word_of("axiom: A; iterations: 100000; A -> FA"), fmt::format("{:F>100001}", "A"));
  const Grammar grammar = lsys("axiom: A; angle: 1; iterations: 100000; A -> F[+A]");
  EXPECT_EQ(info(grammar).symbols.digits, "400001");
  EXPECT_EQ(picture_of(grammar).segments(), 100'000);
}

}  // namespace
}  // namespace frond::test
