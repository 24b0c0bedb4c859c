#include "import/rows.hpp"

#include "base/text.hpp"
#include "grammar/line.hpp"
#include "grammar/typography.hpp"
#include "import/scan.hpp"

namespace frond::grammar::loaders {
namespace {

/// More of a line than a message shows. A huge line is not copied whole for each of its rules.
constexpr std::size_t shown_bytes = 404;

bool is_prose_line(std::string_view line) { return is_prose_setting(lower(leading_name(line))); }
bool is_stamp_line(std::string_view line) { return lower(leading_name(line)) == "stamp"; }

/// How much of `text`, which starts with a quote, is a string. 1 if it is never closed.
std::size_t string_size(std::string_view text, bool escapes) {
  for (std::size_t at = 1; at < text.size(); at += escapes && text[at] == '\\' ? 2 : 1) {
    if (text[at] == '"') return at + 1;
  }
  return 1;
}

/// With plain spaces before `from` and from `to` on.
std::string respace_around(std::string_view raw, std::size_t from, std::size_t to) {
  return plain_spaces(raw.substr(0, from)).append(raw.substr(from, to - from)) + plain_spaces(raw.substr(to));
}

/// A no-break space inside a title or a stamp's file name is meant, and stays.
std::string respace(std::string_view raw) {
  std::string plain = plain_spaces(raw);
  const std::string_view line = trim(plain);
  if (plain == raw) return plain;
  if (is_prose_line(trim(raw)) && !contains(line, " # ")) {
    const std::string_view value = trim(line.substr(line.find(':') + 1));
    const std::size_t start = raw.find(first_character(value), raw.find(':') + 1);
    if (!value.empty() && start != npos && plain_spaces(raw.substr(start)) == value) {
      return respace_around(raw, start, raw.size());
    }
  }
  const std::size_t open = raw.find('"');
  if (open == npos) return plain;
  if (is_prose_line(line)) return respace_around(raw, open, open + string_size(raw.substr(open), true));
  const std::size_t close = raw.rfind('"');
  if (!is_stamp_line(line) || open == close || raw[open + 1] == '<') return plain;
  return respace_around(raw, open, close);
}

void cut_comments(Row& row, std::string_view line) {
  const auto set_aside = [&](std::string_view comment) {
    row.comment.append(row.comment.empty() ? "" : " ").append(trim(comment));
  };
  const auto take_block = [&](std::size_t marker) {
    const std::size_t close = line.find("*/", marker);
    row.ends_in_comment = close == npos;
    set_aside(line.substr(marker, close - marker));
    line.remove_prefix(close == npos ? line.size() : close + 2);
  };
  if (row.starts_in_comment) take_block(0);
  const auto skip_spaces = [&] { line.remove_prefix(std::min(line.find_first_not_of(" \t\r"), line.size())); };
  for (skip_spaces(); line.starts_with("/*"); skip_spaces()) take_block(2);
  if (starts_line_comment(trim(line))) return set_aside(trim(line).substr(trim(line)[0] == '#' ? 1 : 2));
  const bool prose = is_prose_line(trim(line));
  bool strings = prose || is_stamp_line(trim(line));
  while (!line.empty()) {
    if (line.starts_with("/*")) {
      take_block(2);
      row.code += ' ';
    } else if (line.size() > 1 && line[0] == '#' && is_space(line[1]) && !row.code.empty() &&
               is_space(row.code.back())) {
      set_aside(line.substr(1));
      break;
    } else {
      const std::size_t size = strings && line[0] == '"' ? string_size(line, prose) : 1;
      strings = strings && (line[0] != '"' || size > 1);
      row.code += line.substr(0, size);
      line.remove_prefix(size);
    }
  }
  row.code = std::string(trim(row.code));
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

}  // namespace frond::grammar::loaders
