// One pass over the line. `#`, `/` and `"` are symbols too, so they are marks only in some places: `//` at the start
// of a line, `#` there or between spaces, and quotes in a title, a description or a stamp.
#include "grammar/comments.hpp"

#include <cassert>

#include "base/text.hpp"
#include "grammar/line.hpp"

namespace frond::grammar {
namespace {

void add_comment_text(Comments& comments, std::string_view text) {
  if (!comments.text.empty()) comments.text += ' ';
  comments.text += trim(text);
}

/// Takes the block at `at`, whose opening mark has `mark_size` bytes on this line. Returns its end.
std::size_t take_block(Comments& comments, std::string_view line, std::size_t at, std::size_t mark_size) {
  const std::size_t close = line.find("*/", at + mark_size);
  comments.ends_in_block = close == std::string_view::npos;
  add_comment_text(comments, line.substr(0, close).substr(at + mark_size));
  comments.blocks.push_back({at, comments.ends_in_block ? line.size() : close + 2});
  return comments.blocks.back().end;
}

void take_rest(Comments& comments, std::string_view line, std::size_t at) {
  add_comment_text(comments, line.substr(at + (line[at] == '#' ? 1 : 2)));
  comments.code_end = at;
}

/// A block before the `#` counts as a space.
bool is_spaced_hash(const Comments& comments, std::string_view line, std::size_t at) {
  if (line[at] != '#' || at == 0 || at + 1 == line.size() || !is_space(line[at + 1])) return false;
  return is_space(line[at - 1]) || (!comments.blocks.empty() && comments.blocks.back().end == at);
}

}  // namespace

Comments find_comments(std::string_view line, bool starts_in_block, std::string_view continued) {
  Comments comments{.code_end = line.size()};
  const auto opens_block = [&](std::size_t at) { return line.substr(at).starts_with("/*"); };
  std::size_t at = skip_spaces(line, starts_in_block ? take_block(comments, line, 0, 0) : 0);
  while (opens_block(at)) at = skip_spaces(line, take_block(comments, line, at, 2));
  if (starts_line_comment(line.substr(at))) {
    take_rest(comments, line, at);
    return comments;
  }
  const std::string_view start = line.substr(at).starts_with('"') ? trim(continued) : line.substr(at);
  const std::string first_word = lower(start.substr(0, word_end(start, 0, '_')));
  const bool prose = is_prose_setting(first_word);
  bool has_strings = prose || first_word == "stamp" || is_shape_setting(first_word);
  while (at < comments.code_end) {
    if (has_strings && line[at] == '"') {
      const std::size_t end = quote_end(line, at, prose);
      has_strings = end != std::string_view::npos;
      at = has_strings ? end : at + 1;
    } else if (opens_block(at)) {
      at = take_block(comments, line, at, 2);
    } else if (is_spaced_hash(comments, line, at)) {
      take_rest(comments, line, at);
    } else {
      ++at;
    }
  }
  return comments;
}

std::string blank_comments(std::string_view line, const Comments& comments) {
  std::string code(line.substr(0, comments.code_end));
  for (const auto [begin, end] : comments.blocks) {
    assert(begin <= end && end <= code.size());
    code.replace(begin, end - begin, end - begin, ' ');
  }
  return code;
}

std::size_t quote_end(std::string_view text, std::size_t at, bool escapes) {
  for (++at; at < text.size(); ++at) {
    if (text[at] == '"') return at + 1;
    if (escapes && text[at] == '\\') ++at;
  }
  return std::string_view::npos;
}

}  // namespace frond::grammar
