// Flags become statements, so that one parser checks them and `convert` prints them.
#include "import/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/line.hpp"
#include "grammar/settings.hpp"
#include "grammar/statement.hpp"
#include "import/flags.hpp"

namespace frond::importing {
namespace {

using Type = Statement::Type;

bool starts_section(const Statement& s) { return s.type == Type::decomposition || s.type == Type::interpretation; }

void erase_setting(std::vector<Statement>& statements, const std::string& name) {
  std::erase_if(statements, [&](const Statement& s) { return s.type == Type::setting && s.name == name; });
}

void override_setting(std::vector<Statement>& statements, Statement setting) {
  const std::string name = setting.name;
  auto at = std::find_if(statements.begin(), statements.end(),
                         [&](const Statement& s) { return s.type == Type::setting && s.name == name; });
  if (at == statements.end()) {
    at = std::find_if(statements.begin(), statements.end(),
                      [](const Statement& s) { return s.type == Type::rule || starts_section(s); });
  }
  const auto index = at - statements.begin();
  erase_setting(statements, name);
  statements.insert(statements.begin() + index, std::move(setting));
}

/// The " in LOW..HIGH" of a let's value, or nothing.
std::string range_of(std::string_view value) {
  for (std::size_t at = value.find("in"); at != std::string_view::npos; at = value.find("in", at + 1)) {
    const auto in_name = [&](std::size_t i) { return i < value.size() && (is_letter(value[i]) || value[i] == '_'); };
    if (at > 0 && !in_name(at - 1) && !in_name(at + 2) && value.find("..", at) != std::string_view::npos) {
      return " " + std::string(value.substr(at));
    }
  }
  return {};
}

void override_parameter(std::vector<Statement>& statements, const std::string& name, const std::string& value,
                        const LoadOptions& options) {
  std::vector<std::string> names;
  for (Statement& statement : statements) {
    if (statement.type != Type::let) continue;
    names.push_back(statement.name);
    if (statement.name != name) continue;
    Statement set = read_let_flag(name, value, statements, options);
    if (range_of(set.value_text()).empty()) set.text += range_of(statement.value_text());
    if (set.comment.empty()) set.comment = statement.comment;
    statement = std::move(set);
    return;
  }
  std::string known = names.empty() ? "it has no 'let' lines" : "it has";
  for (const std::string& other : names) known += (&other == names.data() ? " " : ", ") + other;
  fail(Error::Kind::usage, fmt::format("the grammar has no parameter '{}'", name),
       grammar::find_setting(name) != nullptr ? fmt::format("'{0}' is a setting: use --{0} {1}", name, value)
                                              : did_you_mean(name, names, known));
}

/// A rule's contexts and symbols, without spaces and the names of parameters.
std::string left_side(const Statement& rule) {
  const std::string_view before = rule.value_text().substr(0, grammar::find_arrow(rule.value_text()).at);
  std::string side;
  bool inside = false;
  for (const char c : before.substr(0, grammar::find_outside_parentheses(before, ':'))) {
    if (c == ')') inside = false;
    if (!is_space(c) && (!inside || c == ',')) side += c;
    if (c == '(') inside = true;
  }
  if (side.starts_with(grammar::rule_mark)) side.erase(0, grammar::rule_mark.size());
  // The rules for # have this empty context in a file, and none in a flag.
  return side.starts_with("*<#") ? side.substr(2) : side;
}

void override_rules(std::vector<Statement>& statements, const std::vector<Statement>& rules) {
  std::set<std::string> sides;
  for (const Statement& rule : rules) {
    if (rule.type == Type::rule) sides.insert(left_side(rule));
  }
  const auto end = std::find_if(statements.begin(), statements.end(), starts_section);
  const auto kept = std::remove_if(statements.begin(), end, [&](const Statement& s) {
    return s.type == Type::rule && sides.contains(left_side(s));
  });
  statements.insert(statements.erase(kept, end), rules.begin(), rules.end());
}

}  // namespace

void apply_overrides(std::vector<Statement>& statements, const LoadOptions& options) {
  // The flag wins: a file's palette would otherwise hide the stroke colour asked for, and the other way round.
  const auto given = [&](const char* name) { return options.settings.contains(name); };
  if (given("stroke") && !given("palette")) {
    erase_setting(statements, "palette");
    if (!given("blend")) erase_setting(statements, "blend");
    erase_setting(statements, "color-by");
  }
  if (given("palette")) erase_setting(statements, "stroke");
  if (given("page") &&
      grammar::split_page(trim(options.settings.at("page"))).orientation != grammar::Orientation::unstated) {
    erase_setting(statements, "landscape");
  }
  for (const auto& [name, value] : options.settings) {
    if (grammar::find_setting(name) == nullptr) {
      fail(Error::Kind::usage, fmt::format("unknown setting '{}'", name), did_you_mean(name, grammar::setting_names()));
    }
    override_setting(statements, read_setting_flag(name, value, statements, options));
  }
  for (const auto& [name, value] : options.parameters) override_parameter(statements, name, value, options);
  override_rules(statements, read_rule_flags(statements, options));
}

}  // namespace frond::importing
