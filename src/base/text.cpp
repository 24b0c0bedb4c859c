#include "base/text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <cassert>
#include <cmath>

namespace frond {
namespace {

bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

/// One UTF-8 sequence. A malformed or overlong one, or a surrogate, gives the replacement character.
char32_t decode_character(std::string_view bytes) {
  constexpr char32_t replacement = 0xFFFD;
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return lead;
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() != size) return replacement;
  char32_t code = lead & (0x7FU >> size);
  for (const char c : bytes.substr(1)) code = code << 6U | (static_cast<unsigned char>(c) & 0x3FU);
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  return overlong || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? replacement : code;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower(std::string_view text) {
  std::string out(text);
  for (char& c : out) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return out;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
    parts.push_back(text.substr(0, at));
    text.remove_prefix(at + 1);
  }
  parts.push_back(text);
  return parts;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
    words.push_back(text.substr(0, text.find_first_of(" \t\r\n")));
  }
  return words;
}

std::string quoted_excerpt(std::string_view text, int most) {
  std::string out = "'";
  for (int shown = 0; shown < most && !text.empty(); ++shown) {
    out += first_character(text);
    text.remove_prefix(first_character(text).size());
  }
  return out + (text.empty() ? "'" : "...'");
}

std::string_view first_character(std::string_view text) {
  std::size_t size = 1;
  if (!text.empty() && static_cast<unsigned char>(text[0]) >= 0xC0) {
    while (size < text.size() && size < 4 && is_continuation(text[size])) ++size;
  }
  return text.substr(0, size);
}

int count_characters(std::string_view text) {
  int count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(first_character(text).size());
  return count;
}

std::u32string code_points(std::string_view text) {
  std::u32string out;
  while (!text.empty()) {
    const std::string_view character = first_character(text);
    out += decode_character(character);
    text.remove_prefix(character.size());
  }
  return out;
}

void append_utf8(std::string& out, char32_t code) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  const unsigned following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
  for (unsigned i = following; i-- > 0;) out += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

std::string printable(std::string_view text) {
  std::string out;
  for (const char32_t code : code_points(text)) {
    const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
    append_utf8(out, control ? U' ' : code);
  }
  return out;
}

std::optional<double> parse_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  // Only some versions of fast_float call it an error when a number is so small that it becomes 0.
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::invalid_argument || end != text.data() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

std::string shortest(double value) { return fmt::format("{}", value + 0.0); }  // Adding 0 turns -0 into 0.

std::string listed(const std::vector<std::string>& words, std::string_view conjunction) {
  assert(!words.empty());
  std::string out = words.front();
  for (std::size_t i = 1; i < words.size(); ++i) {
    out += i + 1 == words.size() ? fmt::format(" {} ", conjunction) : ", ";
    out += words[i];
  }
  return out;
}

std::string ascii_fallback(char32_t code) {
  constexpr char32_t first_accented = U'À';
  constexpr std::string_view latin =  // The rest of Latin-1, and Latin Extended-A.
      "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy"
      "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlLlLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTt"
      "UuUuUuUuUuUuWwYyYZzZzZzs";
  static_assert(first_accented + latin.size() == 0x180);
  constexpr std::u32string_view signs = U"−–—→′‘’“”·\u00A0";
  constexpr std::string_view plain_signs = "--->'''\"\". ";
  static_assert(signs.size() == plain_signs.size());
  if (code <= '~') return {static_cast<char>(code)};
  if (code == U'…') return "...";
  if (code == U'ß') return "ss";
  if (code >= first_accented && code < first_accented + latin.size()) return {latin[code - first_accented]};
  const std::size_t at = signs.find(code);
  return at == std::u32string_view::npos ? "" : std::string{plain_signs[at]};
}

std::string in_quotes(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  return out + '"';
}

std::string readable_count(double count) {
  if (!std::isfinite(count)) return "over 1e+308";
  if (count >= 1e15) return fmt::format("{:.3g}", count);
  std::string digits = fmt::format("{:.0f}", count);
  for (auto at = static_cast<std::ptrdiff_t>(digits.size()) - 3; at > 0; at -= 3)
    digits.insert(digits.begin() + at, ',');
  return digits;
}

}  // namespace frond
