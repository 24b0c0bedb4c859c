#include "base/parallel.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <chrono>
#include <future>
#include <vector>

namespace frond::test {
namespace {

/// Only a failing test waits this long.
constexpr std::chrono::seconds longest_wait{30};

TEST(ParallelFor, CallsEachIndexOnce) {
  for (const unsigned threads : {1U, 2U, 7U}) {
    for (const std::size_t count : {0U, 1U, 3U, 1000U}) {
      std::vector<std::atomic<int>> calls(count);
      parallel_for(count, threads, [&](std::size_t i) { ++calls.at(i); });
      for (const std::atomic<int>& made : calls) ASSERT_EQ(made, 1) << count << " on " << threads;
    }
  }
}

TEST(ParallelFor, ASlowIndexDoesNotHoldUpTheRest) {
  constexpr std::size_t count = 100;
  std::promise<void> last_done;
  const std::future<void> last = last_done.get_future();
  parallel_for(count, 2, [&](std::size_t i) {
    if (i == count - 1) last_done.set_value();
    if (i != 0) return;
    EXPECT_EQ(last.wait_for(longest_wait), std::future_status::ready);
  });
}

TEST(ParallelFor, ThrowsForTheLowestIndexThoughItFailsLater) {
  std::promise<void> second_failing;
  const std::future<void> second = second_failing.get_future();
  try {
    parallel_for(2, 2, [&](std::size_t i) {
      if (i == 0) second.wait_for(longest_wait);
      if (i == 1) second_failing.set_value();
      throw std::size_t{i};
    });
    FAIL() << "nothing was thrown";
  } catch (const std::size_t index) {
    EXPECT_EQ(index, 0U);
  }
}

}  // namespace
}  // namespace frond::test
