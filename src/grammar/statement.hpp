// A grammar as its author wrote it: statements, told apart but not yet parsed.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "frond/grammar.hpp"
#include "grammar/listing.hpp"

namespace frond::grammar {

/// A later line of a statement. One that holds only a comment, or nothing, has the same `start` as the next.
struct Continuation {
  std::size_t start = 0;    ///< Where its code is in the statement's `text`.
  std::size_t skipped = 0;  ///< The bytes before that code in its own line.
  std::string comment;
  Place place;        ///< Without a column.
  bool exact = true;  ///< Its code lines up with `place.text`.
};

struct Statement {
  enum class Type { blank, setting, let, stamp, rule, decomposition, interpretation };

  Type type = Type::blank;
  std::string name;            ///< Of a setting or a `let`.
  std::string text;            ///< Its lines, joined by spaces, with block comments blanked and the others cut off.
  std::size_t value = 0;       ///< Where in `text` the value, the rule or the stamp's symbol starts.
  std::string comment;         ///< Of its first line, as are the next two.
  Place place;                 ///< Without a column.
  bool exact = true;           ///< `text` lines up with `place.text`.
  bool from_flag = false;      ///< A slip in it is bad usage rather than bad input.
  bool is_color_name = false;  ///< A `let` in place of a name of an overridden palette. It is no parameter.
  std::vector<Continuation> continuations;

  std::string_view value_text() const;
  Place place_at(std::size_t offset) const;
  /// The code of `continuations[index]`.
  std::string_view continued_text(std::size_t index) const;
  /// Changes `text`, and keeps its lines apart.
  void replace(std::size_t offset, std::size_t size, std::string_view other);
};

/// A byte of a statement: a Place that is small enough to keep for every module.
struct Site {
  std::uint32_t statement = 0;
  std::uint32_t offset = 0;
};

/// Where the first arrow outside parentheses is. `size` is 0 when there is none.
struct Arrow {
  std::size_t at = 0;
  std::size_t size = 0;
};
Arrow find_arrow(std::string_view text);

/// The first `wanted` outside parentheses, or npos.
std::size_t find_outside_parentheses(std::string_view text, char wanted);

/// Cuts the comments off each line, joins the lines of each statement, and classifies it.
/// Of several empty lines in a row, one is kept.
std::vector<Statement> read_statements(const Listing& listing, const MessageHandler& on_message);

/// A title or description as it must be written so that nothing in it is taken for a comment, and back.
std::string quote_text(std::string_view text);
std::string unquote_text(std::string_view text);

}  // namespace frond::grammar
