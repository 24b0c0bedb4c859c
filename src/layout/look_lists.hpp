// Listing each look once, when paths are copied from one `Paths` to another.
#pragma once

#include <cassert>
#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

#include "layout/drawing.hpp"

namespace frond::layout {

/// Many lists into one: gathers the looks of batches, and lists those that are alike once.
class LookUnion {
 public:
  /// Adds to `all`, which starts empty.
  explicit LookUnion(std::vector<Look>& all) : all_(all) { assert(all.empty()); }

  /// Gives the index in `all` of each of `looks`.
  std::vector<std::uint32_t> add(const std::vector<Look>& looks) {
    std::vector<std::uint32_t> indices;
    indices.reserve(looks.size());
    for (const Look& look : looks) {
      const auto [entry, added] = known_.try_emplace(look.key(), static_cast<std::uint32_t>(all_.size()));
      if (added) all_.push_back(look);
      indices.push_back(entry->second);
    }
    return indices;
  }

 private:
  std::vector<Look>& all_;
  std::map<decltype(Look().key()), std::uint32_t> known_;
};

/// One list into many: copies to a batch only the looks that it uses, each when it is first asked for.
class LookSubset {
 public:
  LookSubset(const std::vector<Look>& all, std::vector<Look>& used) : all_(all), used_(used) {}

  /// The index in `used` of `all[look]`.
  std::uint32_t operator()(std::uint32_t look) {
    assert(look < all_.size());
    if (look == last_look_) return last_index_;
    const auto [entry, added] = known_.try_emplace(look, static_cast<std::uint32_t>(used_.size()));
    if (added) used_.push_back(all_[look]);
    last_look_ = look;
    last_index_ = entry->second;
    return last_index_;
  }

  /// Call this when `used` has been cleared.
  void reset() {
    known_.clear();
    last_look_ = none;
  }

 private:
  static constexpr std::uint32_t none = ~0U;

  const std::vector<Look>& all_;
  std::vector<Look>& used_;
  std::unordered_map<std::uint32_t, std::uint32_t> known_;
  // Most paths have the look of the one before.
  std::uint32_t last_look_ = none;
  std::uint32_t last_index_ = 0;
};

}  // namespace frond::layout
