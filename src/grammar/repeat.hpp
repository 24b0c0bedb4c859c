// Finding `repeat(HEAD: WORD)` in the text of a word.
//
// Its letters are symbols too: `repeat(3)` is six modules, of which the last has a parameter. What makes a repeat is a
// colon that answers no `?`, as no list of arguments can hold one.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace frond::grammar {

inline constexpr std::string_view repeat_keyword = "repeat";
inline constexpr const char* repeat_forms = "a repeat reads 'repeat(5: F+)' or 'repeat(i in 1..5: F(i))'";

/// Where the parts of a repeat are in its text.
struct RepeatText {
  std::size_t open;
  std::size_t colon;
};

/// Nothing unless `text` starts with a repeat.
std::optional<RepeatText> leading_repeat(std::string_view text);

/// `word` with each `repeat(HEAD: WORD)` as `(HEAD) WORD`, for those who only look at its symbols and arguments.
/// Spaces fill the gaps, so that everything keeps its offset.
std::string with_repeats_opened(std::string_view word);

}  // namespace frond::grammar
