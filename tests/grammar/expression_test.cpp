#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/grammars.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

double value_of(const std::string& expression) {
  return lsys("let x = " + expression + "; axiom: F").parameters()[0].value;
}

TEST(Expression, FollowsTheRanksOfItsOperators) {
  const std::vector<std::pair<std::string, double>> cases{{"1 + 2 * 3", 7},
                                                          {"2 ^ 3 ^ 2", 512},
                                                          {"-2 ^ 2", -4},
                                                          {"2 ^ -1", 0.5},
                                                          {"-7 % 3", 2},
                                                          {"7 % -3", -2},
                                                          {"8 / 4 / 2", 1},
                                                          {"1 - 2 - 3", -4},
                                                          {"1 = 1", 1},
                                                          {"1 == 2", 0},
                                                          {"1 != 2", 1},
                                                          {"1 < 2 = 2 > 1", 1},
                                                          {"2 <= 2 && 3 >= 4", 0},
                                                          {"0 || 5", 1},
                                                          {"1 || 0 && 0", 1},
                                                          {"!3", 0},
                                                          {"0 ? 1 : 0 ? 2 : 3", 3},
                                                          {"(1 ? 2 : 3) * 4", 8},
                                                          {"4 * (0 ? 2 : 3)", 12},
                                                          {".5e1", 5},
                                                          {"1e-2", 0.01}};
  for (const auto& [text, value] : cases) EXPECT_EQ(value_of(text), value) << text;
}

TEST(Expression, HasFunctionsInDegrees) {
  const std::vector<std::pair<std::string, double>> cases{
      {"sin(30)", 0.5},  {"cos(180)", -1},    {"tan(45)", 1},        {"asin(1)", 90},
      {"acos(0.5)", 60}, {"atan(1)", 45},     {"atan2(1, -1)", 135}, {"sqrt(16)", 4},
      {"abs(-2)", 2},    {"min(3, 1, 2)", 1}, {"max(1, 2)", 2},      {"floor(-0.5)", -1},
      {"ceil(0.5)", 1},  {"round(2.5)", 3},   {"log(exp(2))", 2},    {"pi", M_PI}};
  for (const auto& [text, value] : cases) EXPECT_NEAR(value_of(text), value, 1e-12) << text;
}

TEST(Expression, GivesTheSameWithParametersAsWhenFolded) {
  for (const std::string text :
       {"x*3", "3*x", "x/4-y", "2-x", "x^y^2", "(x>y ? x : y)*2", "-x%y", "min(1,x,y)+(x&&y)", "1/(x+y*(x-y))"}) {
    EXPECT_EQ(word_of(fmt::format("axiom: A(1.5,2); iterations: 1; A(x,y) -> B({})", text)),
              word_of(fmt::format("let x = 1.5; let y = 2; axiom: B({})", text)))
        << text;
  }
}

TEST(Expression, SkipsWhatItDoesNotNeed) {
  EXPECT_EQ(value_of("0 && 1/0"), 0);
  EXPECT_EQ(value_of("1 ? 2 : 1/0"), 2);
  EXPECT_EQ(word_of("let k = 0; axiom: A; iterations: 1; A : k > 0 -> F(1/k)"), "A");
}

TEST(Expression, NamesWhatIsUndefinedAtItsOperator) {
  EXPECT_THAT(error_of("axiom: A(0); iterations: 1; A(x) -> F(1/x)"),
              HasSubstr("test.lsys:3:12: error: division by zero"));
  EXPECT_THAT(error_of("axiom: F(sqrt(-1))"), HasSubstr("1:10: error: the result is undefined for -1"));
  EXPECT_THAT(error_of("axiom: A(10); iterations: 400; A(x) -> A(x*10)"),
              HasSubstr("3:12: error: the result is infinite"));
  EXPECT_THAT(error_of("axiom: F(tan(90))"), HasSubstr("infinite"));
  EXPECT_THAT(error_of("axiom: F(1e999)"), HasSubstr("out of range"));
}

TEST(Expression, SuggestsTheNearestName) {
  EXPECT_THAT(error_of("let length = 1; axiom: F(lenght)"), HasSubstr("2:10: error: unknown name 'lenght'"));
  EXPECT_THAT(error_of("let length = 1; axiom: F(lenght)"), HasSubstr("did you mean 'length'?"));
  EXPECT_THAT(error_of("axiom: F(sqr(2))"), HasSubstr("did you mean 'sqrt'?"));
}

TEST(Expression, NestsToItsLimitAndNoFurther) {
  const auto nested = [](int depth) {
    std::string text;
    for (int i = 0; i < depth; ++i) text += "x=x<x+x*(";
    return "axiom: A(1); iterations: 1; A(x) -> F(" + text + "x" + std::string(depth, ')') + ")";
  };
  EXPECT_EQ(word_of(nested(256)), "F(1)");
  EXPECT_THAT(error_of(nested(257)), HasSubstr("nesting limit of 256"));
  EXPECT_THAT(error_of("axiom: F(" + std::string(100'000, '-') + "1)"), HasSubstr("nesting limit"));
}

}  // namespace
}  // namespace frond::test
