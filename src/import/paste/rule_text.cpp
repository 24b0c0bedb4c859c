#include "import/paste/rule_text.hpp"

#include "base/text.hpp"
#include "grammar/statement.hpp"
#include "import/scan.hpp"

namespace frond::importing {
namespace {

/// What follows the module that `text` starts with. A run of letters counts as one symbol.
std::string_view after_module(std::string_view text) {
  const std::size_t name = is_digit(text[0]) ? 1 : leading_name(text).size();
  const std::string_view rest = trim(text.substr(std::max(name, first_character(text).size())));
  const std::size_t close = rest.starts_with('(') ? closing_of(rest) : npos;
  return close == npos ? rest : trim(rest.substr(close + 1));
}

bool has_context(std::string_view head) {
  const std::string symbols = symbols_of(head);
  return symbols.find_first_of("<>", 1) < symbols.size() - 1 && symbols.find_first_of(",;=") == npos;
}

/// The first `=`, `:=` or `::=` outside parentheses that is not part of an arrow or a comparison.
grammar::Arrow find_equals(std::string_view text) {
  const std::size_t at = grammar::find_outside_parentheses(text, '=');
  if (at == npos || at == 0 || text.substr(at).starts_with("=>") || text.substr(at).starts_with("==")) return {};
  if (std::string_view("<>!").find(text[at - 1]) != npos && at > 1) return {};
  const std::string_view before = text.substr(0, at);
  const std::size_t colons = before.ends_with("::") ? 2 : before.ends_with(':') ? 1 : 0;
  return {at - colons, colons + 1};
}

/// Books set the probability over the arrow, and it is copied before it: "F .33 →", "F (0.33) →", "F -0.33->".
void take_weight_from_left(RuleText& rule) {
  const std::string_view left = rule.left;
  constexpr std::size_t longest_left = 64;  // Every place to cut it is tried, which takes quadratic time.
  if (left.size() > longest_left || left.empty() || left.find_first_of("0123456789") == npos ||
      grammar::find_outside_parentheses(left, ':') != npos)
    return;
  for (std::size_t at = first_character(left).size(); at < left.size(); ++at) {
    const std::string_view head = trim(left.substr(0, at));
    std::string_view tail = trim(left.substr(at));
    if (!is_left_side(head) || (has_context(head) && !is_space(left[at]))) continue;
    while (tail.starts_with('-')) tail = trim(tail.substr(1));
    rule.weight = as_probability(tail);
    if (rule.weight.empty()) continue;
    rule.left = head;
    rule.plain = false;
    return;
  }
}

/// "F →(0.33) FF".
void take_weight_from_right(RuleText& rule) {
  const std::size_t close = rule.right.starts_with('(') ? closing_of(rule.right) : npos;
  if (close == npos || !rule.weight.empty()) return;
  rule.weight = as_probability(rule.right.substr(0, close + 1));
  if (rule.weight.empty()) return;
  rule.right = trim(rule.right.substr(close + 1));
  rule.plain = false;
}

}  // namespace

std::string as_probability(std::string_view text) {
  if (text.starts_with('(') && text.ends_with(')')) text = trim(text.substr(1, text.size() - 2));
  if (text.starts_with("p=") || text.starts_with("p =")) text = trim(text.substr(text.find('=') + 1));
  if (text.empty() || text.find_first_not_of("0123456789.,/% ") != npos) return {};
  std::string number = replaced(text, ",", ".");
  if (number.ends_with('%')) {
    number.pop_back();
    return parse_number(number) ? std::string(trim(number)) + "/100" : "";
  }
  if (const std::size_t slash = number.find('/'); slash != npos) {
    return parse_number(number.substr(0, slash)) && parse_number(number.substr(slash + 1)) ? number : "";
  }
  return contains(number, ".") && !number.ends_with('.') && parse_number(number).value_or(2) <= 1 ? number : "";
}

bool is_left_side(std::string_view text) {
  const std::string_view head = trim(text.substr(0, grammar::find_outside_parentheses(text, ':')));
  if (head.empty() || head[0] == '(' || head[0] == ')') return false;
  return after_module(head).empty() || has_context(head);
}

std::optional<RuleText> split_rule(std::string_view text, bool sequential) {
  grammar::Arrow arrow = grammar::find_arrow(text);
  RuleText rule;
  if (const grammar::Arrow equals = find_equals(text); equals.size > 0 && (arrow.size == 0 || equals.at < arrow.at)) {
    const std::string_view left = trim(unquoted(trim(text.substr(0, equals.at)), "\"'`"));
    const bool in_condition = grammar::find_outside_parentheses(left, ':') != npos;
    rule.equals = arrow.size == 0 || (!sequential && !in_condition && is_left_side(left) && !has_context(left));
    if (rule.equals) arrow = equals;
  }
  if (arrow.size == 0) return std::nullopt;
  rule.left = trim(text.substr(0, arrow.at));
  rule.right = trim(text.substr(arrow.at + arrow.size));
  rule.plain = !rule.equals;
  if (sequential && !rule.equals) return rule;

  // Longer arrows, such as "--->", "==>" and the "-→" that a typeset long arrow is copied as.
  const std::string_view whole = text.substr(0, arrow.at);
  const std::string_view before_dashes = trim(whole.substr(0, whole.find_last_not_of("-=") + 1));
  const bool long_arrow = !rule.equals && !before_dashes.empty() && before_dashes != rule.left &&
                          (!has_context(rule.left) || text.substr(arrow.at).starts_with("→"));
  const bool still_whole = is_left_side(before_dashes) || !is_left_side(rule.left);
  const std::string_view left = unquoted(long_arrow && still_whole ? before_dashes : rule.left, "\"'`");
  rule.plain = rule.plain && left == rule.left;
  rule.left = left;
  take_weight_from_left(rule);
  take_weight_from_right(rule);
  return rule;
}

}  // namespace frond::importing
