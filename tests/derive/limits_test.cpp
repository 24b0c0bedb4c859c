#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/grammars.hpp"

namespace frond::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(Iterations, AreByDefaultTheMostThatStaySmall) {
  EXPECT_EQ(info(lsys("axiom: F; F -> FFF")).iterations, 9);    // 19,683 segments.
  EXPECT_EQ(info(lsys("axiom: FA; A -> AAA")).iterations, 12);  // 531,442 symbols.
  EXPECT_EQ(info(lsys("axiom: F; F -> FA")).iterations, 30);
  EXPECT_EQ(info(lsys("axiom: F")).iterations, 0);
}

TEST(Limits, ATooLargeDrawingIsRefusedWithItsSizeAndTheFlags) {
  EXPECT_THAT(error_of("axiom: F; iterations: 30; angle: 60; F -> F+F--F+F"),
              AllOf(HasSubstr("1.15e+18 segments"), HasSubstr("--max-segments"), HasSubstr("--detail")));
  const std::string small = "axiom: F; iterations: 10; F -> F+F; angle: 90";
  for (const char* route : {"", "; step-jitter: 0.1", "; Q < Q -> Q"}) {
    EXPECT_THAT(error_of(small + route, {.max_segments = 1023}), HasSubstr("1,024 segments")) << route;
    EXPECT_EQ(picture_of(lsys(small + route), {.max_segments = 1024}).segments(), 1024);
  }
}

TEST(Limits, GrowthIsProjectedForEveryKindOfRule) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"axiom: F; iterations: 40; F -> FF : 1; F -> FFF : 1", "--max-segments"},
      {"axiom: A(1); iterations: 60; A(x) -> F(x)A(x*rand(0.5,1))A(x+1)", "--max-segments"},
      {"axiom: A(1); iterations: 900; A(x) -> A(x*0.999+1)A(x*0.998)", "--max-symbols"},
      {"axiom: A; iterations: 5000; A -> AA", "--max-symbols"},
      {"axiom: F; iterations: 2000000; F -> F", "--max-iterations"},
      {"axiom: F; page: 1e7x100", "--max-page"}};
  for (const auto& [text, flag] : cases) EXPECT_THAT(error_of(text), HasSubstr(flag)) << text;
  EXPECT_THAT(error_from([] { word_of("axiom: A; iterations: 60; A -> AA"); }), HasSubstr("--max-symbols"));
  EXPECT_THAT(error_of("axiom: FF; iterations: 40; F < F -> FFF", {.max_word = 100'000}),
              AllOf(HasSubstr("e+19"), HasSubstr("--max-word")));
  EXPECT_THAT(error_of("axiom: FF; iterations: 9000; F < F > F -> F; F -> FF", {.max_symbols = 100'000}),
              HasSubstr("--max-symbols"));
}

TEST(Limits, TheProjectionOfARandomPlantIsClose) {
  const std::string text =
      "axiom: F; angle: 25; iterations: 9; F -> F[+F]F[-F]F : 0.33; F -> F[+F]F : 0.33; F -> F[-F]F : 0.34";
  std::string message = error_of(text, {.max_segments = 1000});
  message = message.substr(message.find("about ") + 6);
  std::erase(message, ',');
  EXPECT_NEAR(std::stod(message) / info(lsys(text)).segments.value, 1, 0.15);
}

TEST(Limits, WhatStopsGrowingIsNotRefused) {
  EXPECT_EQ(info(lsys("axiom: A(1); iterations: 5000; A(x) : x > 0.001 -> F(x)A(x/2)A(x/2)")).segments.digits, "1023");
  EXPECT_EQ(info(lsys("axiom: A; iterations: 200; A -> F[%AA]A")).segments.digits, "200");
  EXPECT_EQ(info(lsys("axiom: FA; iterations: 1000000; F < A -> B")).symbols.digits, "2");
}

}  // namespace
}  // namespace frond::test
