#include "grammar/statement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <span>
#include <utility>

#include "base/color.hpp"
#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/comments.hpp"
#include "grammar/continuation.hpp"
#include "grammar/line.hpp"
#include "grammar/settings.hpp"
#include "grammar/typography.hpp"

namespace frond::grammar {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// Gives `statement` the code and the comment of `line`. `open_block` is where a `/*` stands that is not closed yet.
void cut_comments(Statement& statement, std::string_view line, std::string_view continued,
                  std::optional<Place>& open_block) {
  Comments comments = find_comments(line, open_block.has_value(), continued);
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

bool has_code(const Statement& line) { return !trim(line.text).empty(); }

bool has_word(const Statement& statement) {
  return statement.type == Statement::Type::rule || statement.name == "axiom";
}

/// `line` is one line of a rule or of the axiom.
void warn_of_lost_symbols(const Statement& line, const MessageHandler& on_message) {
  const std::string& written = line.place.text;
  if (!has_code(line) || line.text.size() >= written.size() || written[line.text.size()] != '#') return;
  if (!holds_only_turtle_symbols(line.comment)) return;
  warn(on_message, line.place_at(line.text.size()), "this comment holds only turtle symbols, and is not drawn",
       "if # is the symbol for a wider line here, remove a space beside it");
}

bool starts_with_symbols(std::string_view comment_line) {
  const std::string_view rest =
      comment_line.substr(std::min(comment_line.find_first_not_of("#/"), comment_line.size()));
  return rest.find_first_of("[({'&^!") == 0 || (rest.starts_with('F') && holds_only_turtle_symbols(rest));
}

/// Indented, "//[+F]" under a rule and "#2a9d8f" under a palette are comments, but were more likely meant to continue
/// it.
void warn_of_lost_line(const Statement& line, const Statement& above, const MessageHandler& on_message) {
  const std::string_view written = trim(line.place.text);
  if (has_code(line) || !line.exact || !starts_line_comment(written)) return;
  if (indentation(line.place.text) <= indentation(above.place.text)) return;
  const auto warn_with = [&](const char* fix) {
    warn(on_message, line.place_at(line.text.size()), "this line is a comment, as it starts with # or //", fix);
  };
  if (has_word(above) && starts_with_symbols(written))
    warn_with("if these are symbols, move them to the end of the line above");
  const bool in_palette = above.type == Statement::Type::setting && above.name == "palette";
  if (in_palette && parse_color(written.substr(0, written.find_first_of(" \t,"))))
    warn_with("to continue the palette, name the line's first colour, as in 'leaf=#2a9d8f'");
}

/// Adds `line` to the text of `statement`, after one space.
void join(Statement& statement, const Statement& line) {
  while (!statement.text.empty() && is_space(statement.text.back())) statement.text.pop_back();
  statement.continuations.push_back(
      {statement.text.size() + 1, skip_spaces(line.text, 0), line.comment, line.place, line.exact});
  if (has_code(line)) statement.text.append(" ").append(trim(line.text));
}

/// Builds the list of statements from their lines.
class StatementList {
 public:
  explicit StatementList(const MessageHandler& on_message) : on_message_(on_message) {}

  /// The code of the line that a continuation would be joined to.
  std::string_view first_line() const { return lines_.empty() ? std::string_view() : lines_[0].text; }

  void add(Statement line, bool continues) {
    if (has_code(line) && (!continues || statement_size_ == 0)) flush();
    lines_.push_back(std::move(line));
    if (has_code(lines_.back())) statement_size_ = lines_.size();
  }

  std::vector<Statement> finish() {
    flush();
    return std::move(statements_);
  }

 private:
  void flush() {
    if (statement_size_ > 0) add_statement();
    const auto empty = [](const Statement& s) { return s.type == Statement::Type::blank && s.comment.empty(); };
    for (Statement& line : std::span(lines_).subspan(statement_size_)) {
      if (!empty(line) || (!statements_.empty() && !empty(statements_.back()))) statements_.push_back(std::move(line));
    }
    lines_.clear();
    statement_size_ = 0;
  }

  void add_statement() {
    Statement statement = lines_[0];
    for (std::size_t i = 1; i < statement_size_; ++i) join(statement, lines_[i]);
    classify(statement);
    for (const Statement& line : lines_) {
      if (has_word(statement)) warn_of_lost_symbols(line, on_message_);
      warn_of_lost_line(line, statement, on_message_);
    }
    statements_.push_back(std::move(statement));
  }

  const MessageHandler& on_message_;
  std::vector<Statement> statements_;
  std::vector<Statement> lines_;    ///< Those of one statement, and then the comments and empty lines after it.
  std::size_t statement_size_ = 0;  ///< How many of them are the statement's.
};

}  // namespace

std::string_view Statement::value_text() const { return trim(std::string_view(text).substr(value)); }

Place Statement::place_at(std::size_t offset) const {
  const auto with_column = [](Place at, bool lines_up, std::size_t bytes) {
    if (lines_up) at.column = count_characters(std::string_view(at.text).substr(0, bytes)) + 1;
    return at;
  };
  const auto after = std::partition_point(continuations.begin(), continuations.end(),
                                          [&](const Continuation& line) { return line.start <= offset; });
  if (after == continuations.begin()) return with_column(place, exact, offset);
  const Continuation& line = *std::prev(after);
  return with_column(line.place, line.exact, line.skipped + offset - line.start);
}

std::string_view Statement::continued_text(std::size_t index) const {
  const std::size_t end = index + 1 < continuations.size() ? continuations[index + 1].start : text.size();
  return trim(std::string_view(text).substr(0, end).substr(continuations[index].start));
}

void Statement::replace(std::size_t offset, std::size_t size, std::string_view other) {
  text.replace(offset, size, other);
  for (Continuation& line : continuations) {
    if (line.start > offset) line.start = std::max(line.start, offset + size) - size + other.size();
  }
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
  StatementList list(on_message);
  std::optional<Place> open_block;
  for (const Line& line : listing.lines) {
    const bool exact = line.original.empty() || line.original == line.text;
    Statement statement{.place = {listing.file, line.number, 0, exact ? line.text : line.original}, .exact = exact};
    cut_comments(statement, line.text, line.continues ? list.first_line() : "", open_block);
    list.add(std::move(statement), line.continues);
  }
  std::vector<Statement> statements = list.finish();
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
