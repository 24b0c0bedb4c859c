// A flag differs from a file's line only where that line would lose symbols, or would not be the statement that the
// flag names. There the flag is taken symbol by symbol.
#include "import/flags.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/line.hpp"
#include "grammar/typography.hpp"
#include "import/paste/clause.hpp"
#include "import/scan.hpp"

namespace frond::importing {
namespace {

Statement flag_statement(Statement::Type type, const std::string& name, const std::string& flag,
                         const std::string& text) {
  return {.type = type,
          .name = name,
          .text = text,
          .place = {flag, 0, 0, text},
          .from_flag = type != Statement::Type::rule && name != "axiom"};
}

std::string plain_symbols(std::string_view text) {
  return grammar::plain_signs(grammar::plain_spaces(printable(text)));
}

Statement setting_statement(const std::string& name, const std::string& value) {
  return flag_statement(Statement::Type::setting, name, "--" + name,
                        grammar::is_prose_setting(name) ? grammar::quote_text(printable(value)) : plain_symbols(value));
}

/// A `/*` that nothing closes is two symbols.
std::string without_open_comment(std::string_view text) {
  const std::size_t close = text.rfind("*/");
  const std::size_t end = close == std::string_view::npos ? 0 : close + 1;
  return std::string(text.substr(0, end)) + replaced(replaced(text.substr(end), "//*", "/ /*"), "/*", "/ *");
}

/// Whether the ` # ` in `line` is the symbol for a wider line. A comment is rare in a flag, and its marks are symbols
/// too, so any comment gets a warning.
bool has_width_symbol(const std::string& flag, std::string_view line, const LoadOptions& options) {
  const std::size_t hash = line.find(" # ");
  const std::string_view rest = hash == std::string_view::npos ? "" : trim(line.substr(hash + 3));
  if (hash != std::string_view::npos && (rest.empty() || grammar::holds_only_turtle_symbols(rest))) return true;
  const std::size_t at = std::min(hash == std::string_view::npos ? hash : hash + 1, line.find("/*"));
  if (at == std::string_view::npos) return false;
  warn(options.on_message, {flag, 0, count_characters(line.substr(0, at)) + 1, std::string(line)},
       "this starts a comment, as it would in a file",
       line[at] == '#' ? "if # is the symbol for a wider line here, remove a space beside it"
                       : "if / and * are symbols here, put a space between them");
  return false;
}

/// Translates the lines that stand for the flag `source.name`, as if they stood in a file with `statements`.
Listing translate_flag(const Source& source, std::span<const Statement> statements, const LoadOptions& options) {
  const bool strict = lower(options.dialect) == "lsys";
  const std::string text = strict ? grammar::plain_signs(source.text) : source.text;
  std::vector<Row> rows = rows_of(text);
  for (Row& row : rows) row.number = 0;
  if (strict) return mend_lsys(source, rows, options);
  Paste paste{source, options, rows};
  for (const Statement& statement : statements) {
    const std::string value(statement.value_text());
    if (statement.type == Statement::Type::rule) {
      paste.surroundings.push_back(
          {.type = Clause::Type::rule, .name = value.substr(0, grammar::find_arrow(value).at)});
    } else if (!statement.name.empty()) {
      const Clause::Type type = statement.type == Statement::Type::let ? Clause::Type::let : Clause::Type::setting;
      paste.surroundings.push_back({.type = type, .name = statement.name, .value = value});
    }
  }
  return read_with_continuations(paste, [](Paste& one) {
    survey(one);
    read_paste(one);
    return write_clauses(one);
  });
}

std::vector<Statement> read_as_file(const Source& flag, std::span<const Statement> statements,
                                    const LoadOptions& options) {
  std::vector<Statement> read = grammar::read_statements(translate_flag(flag, statements, options), options.on_message);
  std::erase_if(read, [](const Statement& s) { return s.type == Statement::Type::blank && s.comment.empty(); });
  return read;
}

/// Gives `given` the value that `line` has in a file, if it is this one statement there.
Statement with_value_of(Statement given, const std::string& line, std::span<const Statement> statements,
                        const LoadOptions& options) {
  std::vector<Statement> read;
  try {
    read = read_as_file({line, given.place.file}, statements, options);
  } catch (const Error& error) {
    if (given.from_flag) throw Error(Error::Kind::usage, error.message());
  }
  const std::string comment = read.empty() ? "" : read.front().comment;
  std::erase_if(read, [](const Statement& s) { return s.type == Statement::Type::blank; });
  if (read.size() != 1 || read[0].type != given.type || read[0].name != given.name) return given;
  given.comment = comment;
  if (read[0].value_text() == given.value_text()) return given;
  given.text.resize(given.value);
  given.text += read[0].value_text();
  given.exact = given.place.text.starts_with(given.text);
  return given;
}

/// The lines of all the `--rule` flags.
std::vector<std::string> rule_flag_lines(const LoadOptions& options) {
  std::vector<std::string> lines;
  for (const std::string& flag : options.rules) {
    const std::string text = replaced(without_open_comment(flag), "\r", "\n");
    for (const std::string_view line : split(text, '\n')) {
      if (!trim(line).empty()) lines.push_back(grammar::plain_spaces(printable(line)));
    }
  }
  return lines;
}

/// The line as a file must have it, if it is to keep its symbols.
std::string guarded_rule(const std::string& line, const LoadOptions& options) {
  const std::string_view code = trim(line);
  const std::string plain = grammar::plain_signs(code);
  const bool has_arrow = grammar::find_arrow(plain).size > 0;
  if (grammar::starts_line_comment(code)) {
    const bool remark = starts_with_prose(code.substr(code[0] == '#' ? 1 : 2));
    return has_arrow && !remark ? grammar::rule_line(plain) : line;
  }
  return has_arrow && has_width_symbol("--rule", line, options) ? grammar::rule_line(plain) : line;
}

Statement literal_rule(const std::string& line) {
  Statement rule = flag_statement(Statement::Type::rule, {}, "--rule", plain_symbols(line));
  if (grammar::find_arrow(rule.text).size == 0)
    fail_at(rule.place_at(0), "this rule has no arrow", "write it as in 'F -> FF'");
  return rule;
}

}  // namespace

Statement read_setting_flag(const std::string& name, const std::string& value, std::span<const Statement> statements,
                            const LoadOptions& options) {
  Statement given = setting_statement(name, value);
  if (grammar::is_prose_setting(name)) return given;
  if (grammar::is_shape_setting(name)) return flag_statement(given.type, name, given.place.file, printable(value));
  const std::string text = without_open_comment(grammar::plain_spaces(printable(value)));
  const bool of_symbols = name == "axiom" || grammar::is_symbol_list_setting(name);
  const bool symbols =
      of_symbols && (trim(text).starts_with("# ") || has_width_symbol(given.place.file, text, options));
  return with_value_of(std::move(given), symbols ? grammar::setting_line(name, text) : name + ": " + text, statements,
                       options);
}

Statement read_let_flag(const std::string& name, const std::string& value, std::span<const Statement> statements,
                        const LoadOptions& options) {
  Statement given = flag_statement(Statement::Type::let, name, "--set", name + "=" + printable(value));
  given.value = name.size() + 1;
  return with_value_of(std::move(given), "let " + name + " = " + printable(value), statements, options);
}

std::vector<Statement> read_rule_flags(std::span<const Statement> statements, const LoadOptions& options) {
  const std::vector<std::string> lines = rule_flag_lines(options);
  if (lines.empty()) return {};
  std::string text;
  for (const std::string& line : lines) text += guarded_rule(line, options) + "\n";
  std::vector<Statement> rules = read_as_file({text, "--rule"}, statements, options);
  const auto is_rule = [](const Statement& s) { return s.type == Statement::Type::rule; };
  const auto is_other = [&](const Statement& s) { return !is_rule(s) && s.type != Statement::Type::blank; };
  if (std::any_of(rules.begin(), rules.end(), is_rule) && std::none_of(rules.begin(), rules.end(), is_other))
    return rules;
  rules.resize(lines.size());
  std::transform(lines.begin(), lines.end(), rules.begin(), literal_rule);
  return rules;
}

}  // namespace frond::importing
