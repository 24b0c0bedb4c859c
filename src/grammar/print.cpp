// Back to text, in the author's order and with the author's comments.
#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "base/text.hpp"
#include "grammar/line.hpp"
#include "grammar/system.hpp"
#include "grammar/typography.hpp"
#include "shape/stamps.hpp"

namespace frond::grammar {
namespace {

std::string statement_line(const Statement& statement) {
  const std::string_view value = statement.value_text();
  switch (statement.type) {
    case Statement::Type::setting:
      return is_prose_setting(statement.name) ? statement.name + ": " + quote_text(printable(unquote_text(value)))
                                              : setting_line(statement.name, value);
    case Statement::Type::let: return fmt::format("let {} = {}", statement.name, value);
    case Statement::Type::stamp: return fmt::format("stamp {}", value);
    case Statement::Type::rule: return rule_line(value);
    case Statement::Type::decomposition: return "decomposition:";
    case Statement::Type::interpretation: return "interpretation:";
    default: return {};
  }
}

void append_statement(std::string& out, const Statement& statement) {
  const std::string line = statement_line(statement);
  const std::string comment(trim(plain_spaces(printable(statement.comment))));
  if (comment.empty()) {
    if (!line.empty() || !(out.empty() || out.ends_with("\n\n"))) out += line + "\n";
  } else if (line.empty()) {
    out += "# " + comment + "\n";
  } else if (line.ends_with(" #") || line.starts_with("stamp \"") || holds_only_turtle_symbols(comment)) {
    // A lone # would join a comment after it, a lone quote could pair with one in it, and symbols would look lost.
    out += "# " + comment + "\n" + line + "\n";
  } else {
    out += line + "  # " + comment + "\n";
  }
}

std::string print_statements(std::vector<Statement> statements, const System& system) {
  assert(system.written <= statements.size());
  statements.resize(system.written);
  const auto is_title = [](const Statement& s) { return s.type == Statement::Type::setting && s.name == "title"; };
  if (std::none_of(statements.begin(), statements.end(), is_title)) {
    const auto first = std::find_if(statements.begin(), statements.end(),
                                    [](const Statement& s) { return s.type != Statement::Type::blank; });
    statements.insert(
        first,
        {.type = Statement::Type::setting, .name = "title", .text = quote_text(printable(system.settings.title))});
  }
  std::string out;
  for (const Statement& statement : statements) append_statement(out, statement);
  while (out.ends_with("\n\n")) out.pop_back();
  return out;
}

}  // namespace

std::string print(const System& system) { return print_statements(system.statements, system); }

std::string print_self_contained(const System& system, int iterations) {
  std::vector<Statement> statements = system.statements;
  for (const Stamp* stamp : system.shapes()) {
    if (stamp->file_size == 0) continue;
    statements[stamp->file.statement].text.replace(stamp->file.offset, stamp->file_size,
                                                   '"' + shapes::to_inline_svg(stamp->shape) + '"');
  }
  const std::string text = print_statements(std::move(statements), system);
  return system.settings.iterations ? text : text + fmt::format("iterations: {}\n", iterations);
}

}  // namespace frond::grammar
