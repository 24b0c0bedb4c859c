// One line of `.lsys`: which statement it is, and how to write a statement so that it is read as that one.
#pragma once

#include <string>
#include <string_view>

#include "grammar/statement.hpp"

namespace frond::grammar {

/// May stand before a rule whose line would otherwise be a comment or another statement.
inline constexpr std::string_view rule_mark = "()";

/// What the start of a line says that it is.
struct LineForm {
  enum class Fault { none, unknown_setting, no_statement, no_let_name, text_after_heading };

  Statement::Type type = Statement::Type::blank;
  std::string name;       ///< Of a setting or a `let`. Of a line that is no statement, its first word.
  std::size_t value = 0;  ///< Where the value, the rule or the stamp's symbol starts; or where the fault is.
  Fault fault = Fault::none;
};

/// Classifies a line that has no comments. The parser and the loaders both ask here.
LineForm classify_line(std::string_view text);

/// Whether `text` starts with `#define` or `#ignore`.
bool is_directive(std::string_view text);

/// Whether `text`, which starts with no space, is a comment from its first character.
bool starts_line_comment(std::string_view text);

/// Whether the value of this setting is free text.
inline bool is_prose_setting(std::string_view name) { return name == "title" || name == "description"; }

/// Whether the value of this setting is a list of symbols, in which punctuation is meant as it stands.
bool is_symbol_list_setting(std::string_view name);

/// Whether the value of this setting is a shape, written as the right side of a stamp.
inline bool is_shape_setting(std::string_view name) { return name == "tips" || name == "within"; }

/// Whether what follows a ` # ` is more likely the rest of a word than a comment.
bool holds_only_turtle_symbols(std::string_view comment);

/// The line for a setting that is not free text, and for a rule. Nothing in them is taken for a comment.
std::string setting_line(const std::string& name, std::string_view value);
std::string rule_line(std::string_view left, std::string_view right);

/// The same for a rule that is in one piece, with its arrow.
std::string rule_line(std::string_view rule);

/// The name at `at`, which may hold `joiner` too, ends here.
std::size_t word_end(std::string_view text, std::size_t at, char joiner);
std::size_t skip_spaces(std::string_view text, std::size_t at);

}  // namespace frond::grammar
