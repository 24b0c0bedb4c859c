// Small operations on UTF-8 text. None depends on the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frond {

inline bool is_space(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::string_view trim(std::string_view text);

/// With ASCII letters in lower case.
std::string lower(std::string_view text);

/// The parts between separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The runs of text between spaces.
std::vector<std::string_view> words_of(std::string_view text);

/// In quotes for a message, cut short after `most` characters.
std::string quoted_excerpt(std::string_view text, int most = 40);

/// The bytes of the first character. Empty only when `text` is.
std::string_view first_character(std::string_view text);

int count_characters(std::string_view text);

/// The code points. A malformed sequence becomes U+FFFD.
std::u32string code_points(std::string_view text);

void append_utf8(std::string& out, char32_t code);

/// Well-formed and on one line, fit for a terminal and for XML: control characters become spaces.
std::string printable(std::string_view text);

/// ASCII that can stand for a printable character in a font that lacks it: "e" for "é". Empty when there is none.
std::string ascii_fallback(char32_t code);

/// The finite number that is the whole of `text`, spaces around it aside.
std::optional<double> parse_number(std::string_view text);

/// The shortest text that reads back as the same number.
std::string shortest(double value);

/// "a, b or c", with `conjunction` before the last. There is at least one word.
std::string listed(const std::vector<std::string>& words, std::string_view conjunction);

/// In double quotes, with a backslash before each quote and backslash. That is JSON, if it has no control character.
std::string in_quotes(std::string_view text);

/// A count for a message: "1,048,576", or "1.2e+18" when it is long.
std::string readable_count(double count);

}  // namespace frond
