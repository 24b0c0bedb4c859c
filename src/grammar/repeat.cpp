#include "grammar/repeat.hpp"

#include "grammar/line.hpp"

namespace frond::grammar {

std::optional<RepeatText> leading_repeat(std::string_view text) {
  if (!text.starts_with(repeat_keyword)) return std::nullopt;
  const std::size_t open = skip_spaces(text, repeat_keyword.size());
  if (!text.substr(open).starts_with('(')) return std::nullopt;
  int depth = 0;
  int questions = 0;
  for (std::size_t at = open; at < text.size(); ++at) {
    depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
    if (depth == 0) break;
    if (depth == 1 && text[at] == '?') ++questions;
    if (depth == 1 && text[at] == ':' && questions-- == 0) return RepeatText{open, at};
  }
  return std::nullopt;
}

std::string with_repeats_opened(std::string_view word) {
  std::string opened(word);
  int depth = 0;  // Of the parentheses around arguments.
  for (std::size_t at = 0; at < word.size(); ++at) {
    if (const std::optional<RepeatText> repeat = depth == 0 ? leading_repeat(word.substr(at)) : std::nullopt) {
      opened.replace(at, repeat_keyword.size(), repeat_keyword.size(), ' ');
      at += repeat->colon;
      opened[at] = ')';
    } else if (word[at] == '(') {
      ++depth;
    } else if (word[at] == ')' && depth > 0) {
      --depth;
    } else if (word[at] == ')') {
      opened[at] = ' ';
    }
  }
  return opened;
}

}  // namespace frond::grammar
