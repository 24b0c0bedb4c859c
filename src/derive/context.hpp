// Context matching in bracketed words, as in The Algorithmic Beauty of Plants: a left context lies on the way to the
// root, and a right context passes over side branches.
//
// Two linear passes with a stack link each module to its neighbours, so that matching costs the length of the pattern
// however deep or wide the branching is. The links take 8 bytes for each module, or 16 if a rule names a branch.
#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "derive/generation.hpp"

namespace frond::derive {

class ContextLinks {
 public:
  explicit ContextLinks(const System& system);

  /// `word` must stay as it is while it is matched.
  void link(const Generation& word, unsigned threads);

  /// Whether the rule's contexts stand around its head at `at`. Puts their parameters into `bound`.
  bool match(const Rule& rule, std::size_t at, double* bound) const {
    std::uint32_t other = static_cast<std::uint32_t>(at);
    for (auto pattern = rule.left.rbegin(); pattern != rule.left.rend(); ++pattern) {
      other = left_[other];
      if (!take(*pattern, other, bound)) return false;
    }
    other = static_cast<std::uint32_t>(at + rule.head.size());
    if (names_branches_) return match_branches(rule.right, other, bound);
    for (const grammar::Pattern& pattern : rule.right) {
      other = ahead_[other];
      if (!take(pattern, other++, bound)) return false;
    }
    return true;
  }

  /// Whether the kinds of a module and of its two neighbours are all that any rule looks at.
  bool kinds_decide() const { return kinds_decide_; }

  /// Those three kinds as one number, which is never 0.
  std::uint64_t kinds_around(std::size_t at) const {
    assert(kinds_decide_);
    const auto kind = [this](std::uint32_t other) -> std::uint64_t {
      return other == nowhere ? 0 : facts_[word_->modules[other].module].kind + 1;
    };
    const std::uint64_t own = kind(static_cast<std::uint32_t>(at));
    return kind(left_[at]) << (2 * kind_bits) | own << kind_bits | kind(ahead_[at + 1]);
  }

 private:
  /// Brackets come last, so that one comparison finds both.
  enum class Role : std::uint8_t { seen, ignored, open, close };

  /// What matching needs of a module, packed so that the whole table stays in the nearest cache.
  struct Facts {
    std::uint32_t kind;
    std::uint16_t arity;
    Role role;
  };

  static constexpr std::uint32_t nowhere = ~0U;
  /// Three kinds are packed into 64 bits.
  static constexpr unsigned kind_bits = 21;
  static constexpr std::size_t most_packed_kinds = 1'000'000;
  static_assert(most_packed_kinds < 1U << kind_bits);

  Role role_at(std::size_t at) const { return facts_[word_->modules[at].module].role; }
  Role role_of(std::uint32_t kind) const;

  bool take(const grammar::Pattern& pattern, std::uint32_t at, double* bound) const {
    if (at == nowhere) return false;
    const DerivedModule& derived = word_->modules[at];
    const Facts& facts = facts_[derived.module];
    if (facts.kind != pattern.kind) return false;
    for (std::uint32_t i = 0; i < facts.arity; ++i) bound[pattern.slot + i] = word_->values[derived.values + i];
    return true;
  }

  bool match_branches(const std::vector<grammar::Pattern>& patterns, std::uint32_t at, double* bound) const;
  void link_left();
  void link_right();

  const System& system_;
  std::vector<Facts> facts_;  ///< By module.
  bool names_branches_ = false;
  bool kinds_decide_;
  const Generation* word_ = nullptr;
  /// The module before each on the way to the root.
  Buffer<std::uint32_t> left_;
  /// From each place on, over whole branches: the first module, or the `]` that ends its branch.
  Buffer<std::uint32_t> ahead_;
  /// From each place on: the first module or bracket. Only if a rule names a branch.
  Buffer<std::uint32_t> next_;
  /// From each place on: the `]` that ends its branch. Likewise.
  Buffer<std::uint32_t> end_;
};

}  // namespace frond::derive
