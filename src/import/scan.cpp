#include "import/scan.hpp"

#include "base/text.hpp"

namespace frond::importing {
namespace {

/// `depth` starts at 1 to take names everywhere, and at 0 to take them only in parentheses.
std::vector<std::string_view> names_from_depth(std::string_view text, int depth) {
  std::vector<std::string_view> names;
  while (!text.empty()) {
    const std::string_view name = leading_name(text);
    if (depth > 0 && !name.empty() && !is_digit(name[0])) names.push_back(name);
    depth += text[0] == '(' ? 1 : text[0] == ')' ? -1 : 0;
    text.remove_prefix(std::max<std::size_t>(name.size(), 1));
  }
  return names;
}

}  // namespace

bool is_name_byte(char c) { return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80; }

std::string_view leading_name(std::string_view text) {
  return text.substr(0, std::find_if_not(text.begin(), text.end(), is_name_byte) - text.begin());
}

std::size_t closing_of(std::string_view text) {
  const std::size_t kind = text.empty() ? npos : std::string_view("([{").find(text[0]);
  if (kind == npos) return npos;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == text[0]) ++depth;
    if (text[at] == ")]}"[kind] && --depth == 0) return at;
  }
  return npos;
}

std::string_view unquoted(std::string_view text, std::string_view quotes) {
  const bool quoted = text.size() >= 2 && quotes.find(text[0]) != npos && text.find(text[0], 1) == text.size() - 1;
  return quoted ? trim(text.substr(1, text.size() - 2)) : text;
}

std::string symbols_of(std::string_view word) {
  std::string symbols;
  int depth = 0;
  for (const char c : word) {
    if (c == '(') ++depth;
    if (depth == 0 && !is_space(c)) symbols += c;
    if (c == ')' && depth > 0) --depth;
  }
  return symbols;
}

std::vector<std::string_view> names_in_expression(std::string_view expression) {
  return names_from_depth(expression, 1);
}

std::vector<std::string_view> names_in_parentheses(std::string_view word) { return names_from_depth(word, 0); }

bool starts_with_prose(std::string_view text) {
  std::string_view word = leading_name(trim(text));
  if (is_among(word, {"a", "A"})) word = leading_name(trim(trim(text).substr(1)));
  return word.size() > 1 && word.find_first_of("aeiouy") != npos && word.find_first_of("FG", 1) == npos;
}

std::string_view before_slashed_remark(std::string_view text) {
  const std::size_t at = std::min(text.find(" //"), text.find("\t//"));
  return at != npos && starts_with_prose(text.substr(at + 3)) ? trim(text.substr(0, at)) : text;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string out;
  for (std::size_t at = text.find(from); at != npos; at = text.find(from)) {
    out.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return out.append(text);
}

}  // namespace frond::importing
