// Statements of several lines: which lines continue one, and how a printed statement gets its line breaks back.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/statement.hpp"

namespace frond::grammar {

/// In columns. A tab reaches the next multiple of 8.
std::size_t indentation(std::string_view line);

/// A statement that indented lines may continue. Lines are given trimmed, and without comments.
class OpenStatement {
 public:
  explicit OpenStatement(std::string_view first_line);

  /// Whether `line` continues the statement, because it is no statement by itself.
  bool take(std::string_view line);

 private:
  enum class State { closed, before_arrow, in_value };

  State state_ = State::closed;
};

/// Breaks a statement at spaces, so that the lines after the first have as many words as `models`. Empty if those lines
/// would not be read as the same statement.
std::vector<std::string> break_like(std::string_view statement, std::span<const std::string_view> models);

struct PrintedLine {
  std::size_t indent = 0;
  std::string code;
  std::string_view comment;  ///< Points into the statement.
};

/// `code`, which is `statement` on one line, with the author's line breaks, indentation and comments.
std::vector<PrintedLine> lay_out(const Statement& statement, std::string code);

}  // namespace frond::grammar
