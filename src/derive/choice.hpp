// Which rule rewrites a module, and what values its successor gets. Every way of deriving shares this.
//
// The first rule that matches wins. Among weighted rules, one is drawn by roulette-wheel selection with the module's
// key, so the same module gets the same rule in every pass. The cost is linear in the rules for the module's kind.
#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "grammar/system.hpp"

namespace frond::derive {

using grammar::Action;
using grammar::Environment;
using grammar::Key;
using grammar::Module;
using grammar::Rule;
using grammar::Section;
using grammar::System;

/// Stands for the generation in interpretation rules, whose draws must not change as the plant ages.
inline constexpr std::uint32_t when_drawing = ~0U;
/// The same in decomposition rules and repeats. A module that stayed whole once therefore always does.
inline constexpr std::uint32_t when_decomposing = when_drawing - 1;

/// In place of the steps that remain, for the modules that an interpretation rule writes.
inline constexpr std::int32_t interpreted = -1;

/// The key that the modules of the axiom are children of.
inline Key root_key(const System& system) { return key_for(system.settings.seed, grammar::Purpose::axiom); }

/// Whether the action puts something on the page.
inline bool is_mark(Action action) {
  return action == Action::draw || action == Action::stamp || action == Action::close_polygon;
}

/// Works out the arguments of all the modules of a word.
inline void evaluate(const System& system, const grammar::Word& word, const Environment& environment, double* values) {
  const grammar::Expression* arguments = system.arguments.data() + word.first_argument;
  for (std::uint32_t i = 0; i < word.arguments; ++i) values[i] = arguments[i](environment);
}

/// The values of the axiom's arguments.
std::vector<double> axiom_values(const System& system);

/// Holds scratch space, so each thread needs its own.
class Chooser {
 public:
  explicit Chooser(const System& system) : system_(&system) {}

  /// The rule that fires, or null. `matches(rule)` tests a rule's contexts, and puts their parameters where the
  /// environment sees them.
  template <typename Matches>
  const Rule* choose(const grammar::Choices& choices, const Environment& environment, Matches matches) {
    if (!choices.tested) return untested(choices, environment.key);
    if (!choices.weighted) {
      for (const std::uint32_t index : choices.rules) {
        if (fires(system_->rules[index], environment, matches)) return &system_->rules[index];
      }
      return nullptr;
    }
    found_.clear();
    sums_.clear();
    bool weighted = false;
    for (const std::uint32_t index : choices.rules) {
      const Rule& rule = system_->rules[index];
      if (!found_.empty() && found_[0]->has_context() != rule.has_context()) break;
      if (!fires(rule, environment, matches)) continue;
      weighted |= rule.weight.has_value();
      add_candidate(rule, environment);
    }
    if (found_.empty() || sums_.back() == 0) return nullptr;
    return found_[weighted ? draw(sums_, environment.key) : 0];
  }

  /// For rules without contexts.
  [[gnu::always_inline]] const Rule* choose(const grammar::Choices& choices, const Environment& environment) {
    return choices.tested ? choose(choices, environment, [](const Rule&) { return true; })
                          : untested(choices, environment.key);
  }

 private:
  template <typename Matches>
  static bool fires(const Rule& rule, const Environment& environment, Matches& matches) {
    return matches(rule) && (!rule.condition || (*rule.condition)(environment) != 0);
  }

  [[gnu::always_inline]] const Rule* untested(const grammar::Choices& choices, Key key) const {
    return &system_->rules[choices.rules[choices.cumulative.empty() ? 0 : draw(choices.cumulative, key)]];
  }

  /// Counts without branching: the outcome is random, so a branch would be mispredicted.
  [[gnu::always_inline]] static std::size_t draw(const std::vector<double>& sums, Key key) {
    assert(!sums.empty());
    const double drawn = uniform(key, grammar::Purpose::rule) * sums.back();
    std::size_t index = 0;
    for (std::size_t i = 0; i + 1 < sums.size(); ++i) index += drawn >= sums[i] ? 1 : 0;
    return index;
  }

  void add_candidate(const Rule& rule, const Environment& environment);

  const System* system_;
  std::vector<const Rule*> found_;
  std::vector<double> sums_;
};

}  // namespace frond::derive
