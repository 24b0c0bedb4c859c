#include "grammar/typography.hpp"

#include <algorithm>
#include <span>

#include "base/text.hpp"

namespace frond::grammar {
namespace {

/// Any of the characters in `forms` stands for `plain`.
struct Lookalike {
  std::u32string_view forms;
  std::string_view plain;
};

constexpr Lookalike odd_spaces[] = {
    {U"\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000\f\v", " "},
    {U"\u00AD\u200B\u200C\u200E\u200F\u2060\uFEFF\x1A", ""}};

constexpr Lookalike odd_signs[] = {{U"−‐‑‒–—―﹣", "-"}, {U"⟶⇒⟹↦⟼➔➜➝➞➡⭢⇾⇨", "→"},
                                   {U"“”„‟″«»", "\""},  {U"‘’‚′", "'"},
                                   {U"∗", "*"},         {U"∧ˆ", "^"},
                                   {U"∼", "~"},         {U"∣", "|"},
                                   {U"∶", ":"},         {U"≔", ":="},
                                   {U"\uFE0F", ""}};

constexpr Lookalike odd_operators[] = {{U"×·⋅", "*"}, {U"÷", "/"},  {U"≤⩽", "<="},
                                       {U"≥⩾", ">="}, {U"≠", "!="}, {U"°º◦˚∘", ""}};

void append_plain(std::string& out, std::string_view character, std::span<const Lookalike> table) {
  if (character.size() == 1 && character[0] >= ' ') return out.push_back(character[0]);
  const char32_t code = code_points(character)[0];
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](auto& one) { return one.forms.find(code) != std::u32string_view::npos; });
  out += found == table.end() ? character : found->plain;
}

template <typename Take>
std::string map_characters(std::string_view text, Take take) {
  std::string out;
  while (!text.empty()) {
    const std::string_view character = first_character(text);
    take(out, character);
    text.remove_prefix(character.size());
  }
  return out;
}

}  // namespace

std::string plain_spaces(std::string_view text) {
  return map_characters(text, [](std::string& out, std::string_view one) { append_plain(out, one, odd_spaces); });
}

std::string plain_signs(std::string_view text) {
  return map_characters(text, [](std::string& out, std::string_view character) {
    const char32_t code = character.size() == 3 ? code_points(character)[0] : 0;
    // U+FF01 to U+FF5E are the full-width forms of ASCII from ! to ~, in the same order.
    const bool full_width = code > 0xFF00 && code <= 0xFF5E;
    if (full_width) return out.push_back(static_cast<char>(code - 0xFF00 + ' '));
    append_plain(out, character, odd_signs);
  });
}

std::string plain_operators(std::string_view text, int depth) {
  return map_characters(text, [&](std::string& out, std::string_view character) {
    depth += character == "(" ? 1 : character == ")" ? -1 : 0;
    append_plain(out, character, depth > 0 ? std::span(odd_operators) : std::span<const Lookalike>());
  });
}

}  // namespace frond::grammar
