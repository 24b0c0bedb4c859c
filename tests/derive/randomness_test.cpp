#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/text.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

const std::string many =
    "axiom: A; iterations: 15; A -> B(0); B(n) : n < 13 -> B(n+1)B(n+1); ";  // 8192 of B(13), then one more step.

double share(const std::string& word, char symbol) {
  return static_cast<double>(std::count(word.begin(), word.end(), symbol)) / 8192;
}

TEST(Randomness, DrawsRulesInProportion) {
  const std::string word = word_of(many + "B(n) : n = 13 -> x : 3; B(n) : n = 13 -> y; B(n) : n = 13 -> z : 0");
  EXPECT_NEAR(share(word, 'x'), 0.75, 0.02);
  EXPECT_EQ(share(word, 'x') + share(word, 'y'), 1);
}

TEST(Randomness, RandAndGaussHaveTheirMoments) {
  for (const auto& [call, mean, variance] :
       {std::tuple{"rand(2,8)", 5.0, 3.0}, {"gauss(1,2)", 1.0, 4.0}, {"rand(0,1)-rand(0,1)", 0.0, 1 / 6.0}}) {
    const std::string word = word_of(fmt::format("{}B(n) -> v({})", many, call));
    double sum = 0;
    double squares = 0;
    for (const std::string_view part : split(std::string_view(word).substr(1), 'v')) {
      const double value = parse_number(part.substr(1, part.size() - 2)).value() - mean;
      sum += value;
      squares += value * value;
    }
    EXPECT_NEAR(sum / 8192, 0, 0.05 * std::sqrt(variance)) << call;
    EXPECT_NEAR(squares / 8192, variance, 0.06 * variance) << call;
  }
}

TEST(Randomness, ThePlantAtTheNextStepIsTheSamePlantOlder) {
  const std::string text = "axiom: A; A -> x[A]A : 1; A -> y[A][A] : 1; iterations: ";
  std::string older = word_of(text + "7");
  for (const std::string grown : {"x[A]A", "y[A][A]"}) {
    for (std::size_t at = older.find(grown); at != std::string::npos; at = older.find(grown))
      older.replace(at, grown.size(), 1, 'a');
  }
  std::replace(older.begin(), older.end(), 'a', 'A');
  EXPECT_EQ(older, word_of(text + "6"));
}

// Users store seeds. If this fails, their pictures have changed: mend the code, never these values.
TEST(Randomness, SeedsGiveWhatTheyAlwaysGave) {
  EXPECT_EQ(
      word_of("seed: 7; axiom: AAAAAAAAAAAA; iterations: 2; A -> xB : 1; A -> y : 2; B -> C(rand(0,1),gauss(0,1))"),
      "yyyxC(0.823154,-0.325945)yyyxC(0.416462,0.126422)yxC(0.289904,0.650015)yxC(0.784277,1.82757)");
  EXPECT_EQ(word_of("seed: 18446744073709551615; let r = rand(0,1); axiom: A(r)BBBBBBBB; iterations: 3; B : rand(0,1) "
                    "< 0.3 -> C"),
            "A(0.771542)CCCCCCCB");
  const Grammar plant = lsys(
      "seed: 3; angle: 30; angle-jitter: 10; step-jitter: 0.3; stamp P: leaf chance=0.5; axiom: FP+FP-FPAPAPAP; "
      "interpretation:; A -> +F(rand(1,2))");
  EXPECT_NEAR(info(plant).bounds.value().xmin, -4.480057029, 1e-9);
  EXPECT_EQ(picture_of(plant).lines.size(), 9);
}

TEST(Randomness, SwitchingOneThingOnReshufflesNothingElse) {
  const std::string text =
      "axiom: F; angle: 25; iterations: 4; angle-jitter: 5; stamp P: petal chance=0.5; F -> F[+FP]F : 1; F -> F[-FP] : "
      "1";
  EXPECT_EQ(word_of(text), word_of(text + "; step-jitter: 0.2"));
  EXPECT_NE(word_of(text), word_of(text + "; seed: 1"));
  const Bounds with = info(lsys(text)).bounds.value();
  const Bounds without = info(lsys(text + "; stamps: off")).bounds.value();
  EXPECT_EQ(with.xmin, without.xmin);
  EXPECT_EQ(with.ymax, without.ymax);
}

}  // namespace
}  // namespace frond::test
