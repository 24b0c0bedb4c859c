#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/number.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

TEST(Number, HasNoExponentAndNoNeedlessDigit) {
  EXPECT_EQ(number(100, 2), "100");
  EXPECT_EQ(number(-0.004, 2), "0");
  EXPECT_EQ(number(-0.05, 3), "-0.05");
  EXPECT_EQ(number(0.05, 3, LeadingZero::drop), ".05");
  EXPECT_EQ(number(1e-7, 9), "0.0000001");
  EXPECT_EQ(number(1e14, 9), "100000000000000");
  EXPECT_EQ(significant(0.000123456, 3), "0.000123");
}

TEST(Number, ReadsBackAsWhatWasRounded) {
  RandomGrammar random(1);
  for (int i = 0; i < 5000; ++i) {
    const int decimals = static_cast<int>(random.below(7));
    const double value = (random.below(2'000'001) - 1e6) / std::pow(7.3, random.below(8));
    ASSERT_NEAR(std::stod(number(value, decimals)), value, 0.5000001 * std::pow(10, -decimals)) << decimals;
  }
}

}  // namespace
}  // namespace frond::test
