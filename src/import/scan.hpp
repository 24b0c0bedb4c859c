// Small questions about a piece of grammar text that every loader asks.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace frond::importing {

constexpr std::size_t npos = std::string_view::npos;

/// Calls `take(number, line)` for each line, from 1. A caller of the library may hand in a BOM and CR LF undecoded.
template <typename Take>
void each_line(std::string_view text, Take take) {
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  for (int number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    const std::string_view line = text.substr(0, end);
    take(number, line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != npos; }

inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// A byte of a name: a letter, a digit, `_`, or part of a character outside ASCII.
bool is_name_byte(char c);

/// The name that `text` starts with, or nothing.
std::string_view leading_name(std::string_view text);

/// Where the `(`, `[` or `{` that `text` starts with is closed, or npos.
std::size_t closing_of(std::string_view text);

/// Without one pair of quotes around it, if no such quote stands inside. `quotes` lists the kinds to look for.
std::string_view unquoted(std::string_view text, std::string_view quotes);

/// A word's symbols, without its parameters and spaces.
std::string symbols_of(std::string_view word);

/// The names in an expression, and those in the parentheses of a word.
std::vector<std::string_view> names_in_expression(std::string_view expression);
std::vector<std::string_view> names_in_parentheses(std::string_view word);

/// Without a final " // and some words". Two slashes before symbols roll the turtle, and stay.
std::string_view before_slashed_remark(std::string_view text);

/// Whether `text` starts with a word of a language rather than with symbols.
bool starts_with_prose(std::string_view text);

std::string replaced(std::string_view text, std::string_view from, std::string_view to);

}  // namespace frond::importing
