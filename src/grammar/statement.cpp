#include "grammar/statement.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/comments.hpp"
#include "grammar/line.hpp"
#include "grammar/settings.hpp"
#include "grammar/typography.hpp"

namespace frond::grammar {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// Gives `statement` the code and the comment of `line`. `open_block` is where a `/*` stands that is not closed yet.
void cut_comments(Statement& statement, std::string_view line, std::optional<Place>& open_block) {
  Comments comments = find_comments(line, open_block.has_value());
  statement.text = blank_comments(line, comments);
  statement.comment = std::move(comments.text);
  if (!comments.ends_in_block) {
    open_block.reset();
  } else if (!open_block || comments.blocks.size() > 1) {
    open_block = statement.place_at(comments.blocks.back().begin);
  }
}

[[noreturn]] void fail_line(const Place& place, const LineForm& form) {
  using enum LineForm::Fault;
  if (form.fault == no_let_name) {
    fail_at(place, "expected a name and then '='", "write 'let size = 10'; a name has letters, digits and _");
  }
  if (form.fault == text_after_heading) {
    const char* heading = form.type == Statement::Type::decomposition ? "decomposition" : "interpretation";
    fail_at(place, fmt::format("'{}:' stands alone on its line", heading), "put its rules below it");
  }
  const std::string close = nearest(form.name, setting_names());
  if (form.fault == unknown_setting) {
    fail_at(place, fmt::format("unknown setting '{}'", form.name),
            close.empty() ? "'frond render --help' lists the settings" : fmt::format("did you mean '{}'?", close));
  }
  fail_at(place, "this line is neither a setting nor a rule",
          form.name.size() > 2 && !close.empty()
              ? fmt::format("a setting reads '{}: value'", close)
              : "a rule needs an arrow, as in 'F -> FF', and a comment starts with #");
}

void classify(Statement& statement) {
  LineForm form = classify_line(statement.text);
  if (form.fault != LineForm::Fault::none) fail_line(statement.place_at(form.value), form);
  statement.type = form.type;
  statement.name = std::move(form.name);
  statement.value = form.value;
}

void warn_of_lost_symbols(const Statement& statement, const MessageHandler& on_message) {
  const bool has_word = statement.type == Statement::Type::rule || statement.name == "axiom";
  const std::string& line = statement.place.text;
  if (!has_word || statement.text.size() >= line.size() || line[statement.text.size()] != '#') return;
  if (!holds_only_turtle_symbols(statement.comment)) return;
  warn(on_message, statement.place_at(statement.text.size()),
       "this comment holds only turtle symbols, and is not drawn",
       "if # is the symbol for a wider line here, remove a space beside it");
}

}  // namespace

std::string_view Statement::value_text() const { return trim(std::string_view(text).substr(value)); }

Place Statement::place_at(std::size_t offset) const {
  Place at = place;
  if (exact) at.column = count_characters(std::string_view(place.text).substr(0, offset)) + 1;
  return at;
}

Arrow find_arrow(std::string_view text) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && depth > 0) --depth;
    if (depth > 0) continue;
    for (const std::string_view arrow : {"-->", "->", "=>", "→"}) {
      if (text[at] == arrow[0] && text.substr(at).starts_with(arrow)) return {at, arrow.size()};
    }
  }
  return {};
}

std::size_t find_outside_parentheses(std::string_view text, char wanted) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == wanted && depth == 0) return at;
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && depth > 0) --depth;
  }
  return npos;
}

std::vector<Statement> read_statements(const Listing& listing, const MessageHandler& on_message) {
  std::vector<Statement> statements;
  std::optional<Place> open_block;
  for (const Line& line : listing.lines) {
    const bool exact = line.original.empty() || line.original == line.text;
    Statement statement{.place = {listing.file, line.number, 0, exact ? line.text : line.original}, .exact = exact};
    cut_comments(statement, line.text, open_block);
    classify(statement);
    warn_of_lost_symbols(statement, on_message);
    const auto empty = [](const Statement& s) { return s.type == Statement::Type::blank && s.comment.empty(); };
    if (!empty(statement) || (!statements.empty() && !empty(statements.back())))
      statements.push_back(std::move(statement));
  }
  if (open_block) fail_at(*open_block, "this comment is never closed", "end it with */");
  return statements;
}

std::string quote_text(std::string_view text) {
  const bool has_marks = text.find_first_of("#\"") != npos || text.find("/*") != npos;
  if (!has_marks && !text.empty() && trim(text) == text && plain_spaces(text) == text) return std::string(text);
  return in_quotes(text);
}

std::string unquote_text(std::string_view text) {
  if (!text.starts_with('"') || quote_end(text, 0, true) != text.size()) return std::string(text);
  std::string out;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] == '\\' && (text[at + 1] == '"' || text[at + 1] == '\\')) ++at;
    out += text[at];
  }
  return out;
}

}  // namespace frond::grammar
