// Flags become statements, so that one parser checks them and `convert` prints them.
#include "import/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/color/palette.hpp"
#include "grammar/line.hpp"
#include "grammar/settings.hpp"
#include "grammar/statement.hpp"
#include "import/color_names.hpp"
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

/// The value of the palette in force, or nothing.
std::string palette_of(const std::vector<Statement>& statements) {
  const auto last = std::find_if(statements.rbegin(), statements.rend(),
                                 [](const Statement& s) { return s.type == Type::setting && s.name == "palette"; });
  return last == statements.rend() ? "" : std::string(last->value_text());
}

bool names_color(std::string_view palette, std::string_view name) {
  const std::vector<grammar::PaletteEntry> entries = grammar::split_palette(palette);
  return std::any_of(entries.begin(), entries.end(),
                     [&](const grammar::PaletteEntry& one) { return one.name == name; });
}

/// Rules still use the names of a palette that a flag has replaced or removed. Each goes to the colour that now has its
/// index, or else becomes a `let`.
void keep_color_names(std::vector<Statement>& statements, const std::string& old_palette, const LoadOptions& options) {
  std::set<std::string_view> lets;
  for (const Statement& statement : statements) {
    if (statement.type == Type::let) lets.insert(statement.name);
  }
  const std::string given = palette_of(statements);
  const RenamedPalette palette = carry_color_names(old_palette, given, lets);
  const auto is_palette = [](const Statement& s) { return s.type == Type::setting && s.name == "palette"; };
  if (const auto flag = std::find_if(statements.begin(), statements.end(), is_palette); flag != statements.end()) {
    // Errors are found first, while their columns are still those of the flag.
    const grammar::Scanner in(statements, static_cast<std::size_t>(flag - statements.begin()));
    grammar::read_color_names(in);
    grammar::read_palette(in);
    flag->text = flag->text.substr(0, flag->value) + palette.value;
    if (!palette.left_over.empty() && given.find('=') != std::string::npos) {
      warn(options.on_message, flag->place,
           fmt::format("this replaces the whole palette, and has no colour named '{}'", palette.left_over[0].first),
           "give all the colours; 'frond convert' shows the grammar's own");
    }
  }
  std::vector<Statement> added;
  added.reserve(palette.left_over.size());
  for (const auto& [name, index] : palette.left_over)
    added.push_back({.type = Type::let, .name = name, .text = std::to_string(index), .is_color_name = true});
  const auto first_let = std::find_if(statements.begin(), statements.end(), [](const Statement& s) {
    return s.type != Type::blank && !(s.type == Type::setting && grammar::is_prose_setting(s.name));
  });
  statements.insert(first_let, added.begin(), added.end());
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
  if (names_color(palette_of(statements), name)) {
    fail(Error::Kind::usage, fmt::format("'{}' is a colour of the palette, and no parameter", name),
         "to change colours, give them all with --palette");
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
  const std::string old_palette = palette_of(statements);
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
  if (given("palette") || given("stroke")) keep_color_names(statements, old_palette, options);
  override_rules(statements, read_rule_flags(statements, options));
}

}  // namespace frond::importing
