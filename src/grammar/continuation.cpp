// Printing and mending work on a statement as one line. They keep its words, that is its runs between spaces, and
// respell mostly its start. So the breaks are found again by counting words from the end, and then checked.
#include "grammar/continuation.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/text.hpp"
#include "grammar/comments.hpp"
#include "grammar/line.hpp"
#include "grammar/settings.hpp"
#include "grammar/typography.hpp"

namespace frond::grammar {
namespace {

/// "angel: 30" is a slip, and must not become five symbols and a weight. "angel : 30" may be just that.
bool is_misspelt_setting(std::string_view line, const LineForm& form) {
  return form.fault == LineForm::Fault::unknown_setting && line.substr(form.name.size()).starts_with(':') &&
         !nearest(form.name, setting_names()).empty();
}

bool has_comment(std::string_view line, std::string_view first_line) {
  const Comments comments = find_comments(line, false, first_line);
  return !comments.blocks.empty() || comments.code_end < line.size();
}

bool reads_as_one_statement(const std::vector<std::string>& lines) {
  OpenStatement open(lines[0]);
  return !has_comment(lines[0], {}) && std::all_of(lines.begin() + 1, lines.end(), [&](const std::string& line) {
    return !has_comment(line, lines[0]) && open.take(line);
  });
}

}  // namespace

std::size_t indentation(std::string_view line) {
  constexpr std::size_t tab_stop = 8;
  std::size_t columns = 0;
  for (const char c : line.substr(0, skip_spaces(line, 0))) columns += c == '\t' ? tab_stop - columns % tab_stop : 1;
  return columns;
}

OpenStatement::OpenStatement(std::string_view first_line) {
  using enum Statement::Type;
  // A paste may write a rule with a typeset arrow, or as "X = F".
  Statement::Type type = classify_line(first_line).type;
  if (type == blank) type = classify_line(plain_signs(first_line)).type;
  const bool assigns = type == blank && first_line.find('=') < first_line.find(':');
  if (type == setting || type == let || type == stamp || type == rule || assigns) {
    state_ = State::in_value;
  } else if (type == blank) {
    state_ = State::before_arrow;
  }
}

bool OpenStatement::take(std::string_view line) {
  if (state_ == State::closed) return false;
  if (state_ == State::in_value) {
    const LineForm form = classify_line(line);
    return form.type == Statement::Type::blank && !is_misspelt_setting(line, form);
  }
  const Arrow arrow = find_arrow(plain_signs(line));
  const bool in_condition = line.starts_with(':') || line.starts_with("&&") || line.starts_with("||");
  if (!in_condition && (arrow.size == 0 || arrow.at > 0)) return false;
  if (arrow.size > 0) state_ = State::in_value;
  return true;
}

std::vector<std::string> break_like(std::string_view statement, std::span<const std::string_view> models) {
  // A no-break space in a title is kept only on the title's first line.
  if (plain_spaces(statement) != statement) return {};
  std::vector<std::string_view> words = words_of(statement);
  std::vector<std::string> lines(models.size() + 1);
  for (std::size_t i = models.size(); i > 0; --i) {
    const std::size_t count = words_of(models[i - 1]).size();
    if (count == 0 || count >= words.size()) return {};
    const auto start = static_cast<std::size_t>(words[words.size() - count].data() - statement.data());
    words.resize(words.size() - count);
    lines[i] = statement.substr(start);
    statement = statement.substr(0, start - 1);
    if (is_space(statement.back())) return {};  // A break reads as one space, and in quotes the number matters.
  }
  lines[0] = statement;
  if (!reads_as_one_statement(lines)) lines.clear();
  return lines;
}

std::vector<PrintedLine> lay_out(const Statement& statement, std::string code) {
  if (statement.continuations.empty()) return {{0, std::move(code), statement.comment}};
  std::vector<std::string_view> models;
  for (std::size_t i = 0; i < statement.continuations.size(); ++i) {
    if (const std::string_view text = statement.continued_text(i); !text.empty()) models.push_back(text);
  }
  std::vector<std::string> broken = break_like(code, models);
  std::vector<PrintedLine> lines;
  if (broken.empty()) {
    if (!statement.comment.empty()) lines.push_back({.comment = statement.comment});
    for (const Continuation& line : statement.continuations) {
      if (!line.comment.empty()) lines.push_back({.comment = line.comment});
    }
    lines.push_back({.code = std::move(code)});
    return lines;
  }
  auto next = broken.begin();
  lines.push_back({0, std::move(*next++), statement.comment});
  const std::size_t margin = indentation(plain_spaces(statement.place.text));
  for (std::size_t i = 0; i < statement.continuations.size(); ++i) {
    const Continuation& line = statement.continuations[i];
    const std::size_t indent = std::max(indentation(plain_spaces(line.place.text)), margin) - margin;
    const bool has_code = !statement.continued_text(i).empty();
    lines.push_back(
        {has_code ? std::max<std::size_t>(indent, 1) : indent, has_code ? std::move(*next++) : "", line.comment});
  }
  assert(next == broken.end());
  return lines;
}

}  // namespace frond::grammar
