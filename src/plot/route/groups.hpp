// Many short lists in one array (compressed sparse rows), built by a counting sort in linear time.
#pragma once

#include <cassert>
#include <numeric>
#include <span>
#include <vector>

#include "plot/lines.hpp"

namespace frond::plot {

template <typename T>
class Groups {
 public:
  /// `fill(put)` calls `put(key, value)` for every value. It runs twice: to count, and to store. Both runs must
  /// put the same keys.
  template <typename Fill>
  Groups(std::size_t keys, Fill fill) : starts_(keys + 2) {
    // The sums leave the start of each list one entry late. Storing then moves it on to the start of the next list.
    fill([this](Index key, const T&) {
      assert(key + 2 < starts_.size());
      ++starts_[key + 2];
    });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    fill([this](Index key, const T& value) { values_[starts_[key + 1]++] = value; });
    assert(starts_[keys] == values_.size());
  }

  /// In the order they were put.
  std::span<const T> operator[](Index key) const { return {values_.data() + starts_[key], count(key)}; }
  std::span<T> operator[](Index key) { return {values_.data() + starts_[key], count(key)}; }

 private:
  std::size_t count(Index key) const { return starts_[key + 1] - starts_[key]; }

  std::vector<Index> starts_;
  std::vector<T> values_;
};

}  // namespace frond::plot
