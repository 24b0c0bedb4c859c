#include "import/alphabet.hpp"

#include <string_view>

#include "base/text.hpp"

namespace frond::importing {

std::string Alphabet::symbol(char32_t theirs) {
  if (theirs < 0x80) {
    const auto c = static_cast<char>(theirs);
    if (is_letter(c) || is_digit(c)) return {c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c};
  }
  auto [at, added] = renamed_.try_emplace(theirs);
  if (added) at->second = spare();
  return at->second;
}

std::string Alphabet::spare() {
  constexpr std::string_view letters = "abcdehijklmnopqrstuvwxyz";  // f and g move the turtle.
  // After the letters come CJK ideographs: a long run of characters that mean nothing to the turtle or the parser.
  constexpr char32_t ideographs = 0x4E00;
  constexpr unsigned ideograph_count = 0x5000;
  const unsigned index = spares_++;
  std::string out;
  append_utf8(out,
              index < letters.size() ? static_cast<char32_t>(letters[index]) : ideographs + index % ideograph_count);
  return out;
}

}  // namespace frond::importing
