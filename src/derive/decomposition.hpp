// What replaces a module as soon as it is made: the copies of a repeat, or the successor of a decomposition rule. Every
// way of deriving shares this.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstdint>

#include "derive/choice.hpp"

namespace frond::derive {

/// How many copies the module of a repeat stands for: a whole number, from 0 to infinity.
inline double count_copies(const Module& repeat, const double* values) {
  constexpr double rounding = 1e-9;  // A computed 2.9999999999999996 means 3.
  assert(repeat.arity >= grammar::Repeat::bounds);
  const double* bounds = values + repeat.arity - grammar::Repeat::bounds;
  return std::max(0.0, std::floor(bounds[1] - bounds[0] + 1 + rounding));
}

/// Works out the arguments of the body in one copy, counted from 0. Gives the key that its modules are children of.
/// That key does not depend on the count, so a larger count leaves the earlier copies as they were.
inline Key evaluate_copy(const System& system, const Module& repeat, const grammar::Word& body, const double* values,
                         Key key, std::uint64_t copy, double* body_values) {
  key = grammar::child_key(key, copy);
  if (body.arguments == 0) return key;
  std::array<double, grammar::most_parameters> parameters;
  const std::uint32_t index = repeat.arity - grammar::Repeat::bounds;
  for (std::uint32_t i = 0; i < index; ++i) parameters[i] = values[i];
  parameters[index] = values[index] + static_cast<double>(copy);
  evaluate(system, body, {parameters.data(), key, when_decomposing, &system.statements}, body_values);
  return key;
}

/// How many decomposition rules have been applied, each to the result of the last, to make a module. Whether rules
/// ever end cannot be decided, so a fixed depth stands for "never".
class Nesting {
 public:
  static constexpr std::uint32_t deepest = 100'000;

  /// Of the modules that `rule` makes of this one. It refuses what is too deep.
  Nesting below(const Rule& rule, const System& system) const {
    if (depth_ == deepest) refuse(system);
    Nesting inner = *this;
    if (++inner.depth_ == deepest / 2) inner.suspect_ = static_cast<std::uint32_t>(&rule - system.rules.data());
    return inner;
  }

 private:
  [[noreturn]] void refuse(const System& system) const;

  std::uint32_t depth_ = 0;
  /// The rule halfway down. The last one may be an innocent rule beside the loop, such as that for B in A -> BA.
  std::uint32_t suspect_ = 0;
};

}  // namespace frond::derive
