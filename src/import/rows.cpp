#include "import/rows.hpp"

#include <utility>

#include "base/text.hpp"
#include "grammar/comments.hpp"
#include "grammar/line.hpp"
#include "grammar/typography.hpp"
#include "import/scan.hpp"

namespace frond::importing {
namespace {

/// More of a line than a message shows, which is 100 characters of up to 4 bytes. A huge line is not copied whole for
/// each of its rules.
constexpr std::size_t shown_bytes = 404;

bool is_prose_line(std::string_view line) { return grammar::is_prose_setting(lower(leading_name(line))); }
bool is_stamp_line(std::string_view line) {
  const std::string name = lower(leading_name(line));
  return name == "stamp" || grammar::is_shape_setting(name);
}

/// With plain spaces before `from` and from `to` on.
std::string respace_around(std::string_view raw, std::size_t from, std::size_t to) {
  return grammar::plain_spaces(raw.substr(0, from)).append(raw.substr(from, to - from)) +
         grammar::plain_spaces(raw.substr(to));
}

/// A no-break space inside a title or a stamp's file name is meant, and stays.
std::string respace(std::string_view raw) {
  std::string plain = grammar::plain_spaces(raw);
  const std::string_view line = trim(plain);
  if (plain == raw) return plain;
  if (is_prose_line(trim(raw)) && !contains(line, " # ")) {
    const std::string_view value = trim(line.substr(line.find(':') + 1));
    const std::size_t start = raw.find(first_character(value), raw.find(':') + 1);
    if (!value.empty() && start != npos && grammar::plain_spaces(raw.substr(start)) == value) {
      return respace_around(raw, start, raw.size());
    }
  }
  const std::size_t open = raw.find('"');
  if (open == npos) return plain;
  if (is_prose_line(line)) {
    const std::size_t end = grammar::quote_end(raw, open, true);
    return end == npos ? plain : respace_around(raw, open, end);
  }
  const std::size_t close = raw.rfind('"');
  if (!is_stamp_line(line) || open == close || raw[open + 1] == '<') return plain;
  return respace_around(raw, open, close);
}

void cut_comments(Row& row, std::string_view line) {
  grammar::Comments comments = grammar::find_comments(line, row.starts_in_comment);
  std::string code;
  std::size_t at = 0;
  for (const auto [begin, end] : comments.blocks) {
    code.append(line.substr(at, begin - at)).push_back(' ');
    at = end;
  }
  code += line.substr(at, comments.code_end - at);
  row.code = trim(code);
  row.comment = std::move(comments.text);
  row.ends_in_comment = comments.ends_in_block;
  // Trimmed, a `#define` with nothing after it would look like a title. With no code, it reaches the parser as it is.
  if (row.code == "#define" && trim(line).ends_with(row.code)) row.code.clear();
}

}  // namespace

std::vector<Row> rows_of(std::string_view text) {
  std::vector<Row> rows;
  each_line(text, [&](int number, std::string_view raw) {
    if (trim(raw).empty() && (rows.empty() || trim(rows.back().raw).empty())) return;
    const std::string line = respace(raw);
    Row row{.number = number, .respaced = line != raw, .raw = raw};
    row.starts_in_comment = !rows.empty() && rows.back().ends_in_comment;
    cut_comments(row, line);
    rows.push_back(std::move(row));
  });
  return rows;
}

Place place_in(const std::string& file, const Row& row, std::string_view part) {
  std::size_t at = part.empty() ? npos : row.raw.find(part);
  if (at == npos) at = row.raw.find_first_not_of(" \t");
  return {file, row.number, count_characters(row.raw.substr(0, at)) + 1, std::string(row.raw)};
}

void add_row(Listing& listing, const Row& row, std::span<const std::string> statements) {
  const bool same =
      statements.empty() ? row.code.empty() && !row.removed : statements.size() == 1 && statements[0] == row.code;
  if (same && !row.respaced) return listing.lines.push_back({std::string(row.raw), row.number});
  const auto add = [&](std::string text) {
    listing.lines.push_back({std::move(text), row.number, std::string(row.raw.substr(0, shown_bytes))});
  };
  if (same) return add(respace(row.raw));
  if (row.starts_in_comment) add("*/");
  if (!row.comment.empty()) add("# " + row.comment);
  for (const std::string& statement : statements) add(statement);
  if (row.ends_in_comment) add("/*");
}

}  // namespace frond::importing
