// The ways a rule is written: its arrow, and where its probability stands.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace frond::importing {

struct RuleText {
  std::string_view left;  ///< Contexts, symbol and condition.
  std::string_view right;
  std::string weight;   ///< One that stood before or on the arrow.
  bool equals = false;  ///< The arrow was `=`, so this may also be a constant or a setting.
  bool plain = true;    ///< It is written as `.lsys` would have it.
};

/// Under `sequential` any text may be a left side, so none of it is taken for part of an arrow or for a weight.
std::optional<RuleText> split_rule(std::string_view text, bool sequential);

/// One module, or anything with a context marker, and then perhaps a condition.
bool is_left_side(std::string_view text);

/// "0.33", ".33", "(1/3)" or "33%", as an expression. Empty for any other text, and for whole numbers, which are
/// symbols.
std::string as_probability(std::string_view text);

}  // namespace frond::importing
