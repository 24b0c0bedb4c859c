// "22,5" is 22.5 wherever a comma can separate nothing. Where it can, the rest of the text must settle it.
#include <fmt/format.h>

#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/repeat.hpp"
#include "grammar/statement.hpp"
#include "import/paste/clause.hpp"
#include "import/paste/keys.hpp"
#include "import/scan.hpp"

namespace frond::importing {
namespace {

/// Whether the comma at `at` has a whole number before it and a digit after it.
bool could_be_decimal(std::string_view text, std::size_t at) {
  if (text[at] != ',' || at == 0 || at + 1 == text.size() || !is_digit(text[at - 1]) || !is_digit(text[at + 1])) {
    return false;
  }
  const std::size_t start = text.find_last_not_of("0123456789", at - 1) + 1;
  const std::string_view before = text.substr(0, start);
  const std::string_view after = text.substr(std::min(text.find_first_not_of("0123456789", at + 1), text.size()));
  const bool in_name = start > 0 && is_name_byte(before.back()) && before.back() != 'x';
  const auto is_point = [](bool dot, bool range) { return dot && !range; };
  return !in_name && !is_point(before.ends_with('.'), before.ends_with("..")) &&
         !is_point(after.starts_with('.'), after.starts_with(".."));
}

/// Makes points of the decimal commas outside quotes and outside the parentheses of calls with several arguments.
std::string with_points(std::string text) {
  std::vector<bool> in_call{false};
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') at = std::min(text.find('"', at + 1), text.size() - 1);
    if (text[at] == ')' && in_call.size() > 1) in_call.pop_back();
    if (text[at] == '(') {
      const std::string_view before = std::string_view(text).substr(0, at);
      const std::string_view name = before.substr(0, before.find_last_not_of(" \t") + 1);
      const auto called = [&](std::string_view function) { return name.ends_with(function); };
      const bool one_argument = called("sin") || called("cos") || called("tan") || called("sqrt");
      in_call.push_back(!name.empty() && is_name_byte(name.back()) && !one_argument);
    }
    if (!in_call.back() && could_be_decimal(text, at)) text[at] = '.';
  }
  return text;
}

std::size_t count_arguments(std::string_view list) {
  std::size_t count = 1;
  for (std::size_t at = 0; (at = grammar::find_outside_parentheses(list, ',')) != npos; list.remove_prefix(at + 1))
    ++count;
  return count;
}

/// Calls `take(symbol, offset, arguments)` for each module of `word` that has parentheses.
template <typename Take>
void each_argument_list(std::string_view word, Take take) {
  for (std::size_t at = word.find('('); at != npos; at = word.find('(', at)) {
    const std::size_t close = closing_of(word.substr(at));
    if (close == npos) return;
    const std::size_t symbol = word.substr(0, at).find_last_not_of(" \t");
    take(symbol == npos ? ' ' : word[symbol], at + 1, word.substr(at + 1, close - 1));
    at += close;
  }
}

class CommaMender {
  using enum Clause::Type;

 public:
  explicit CommaMender(Paste& paste) : paste_(paste) {}

  void run() {
    for (const Clause& clause : paste_.surroundings) {
      if (clause.type == rule) note_arities(clause);
    }
    for (Clause& clause : paste_.clauses) {
      const bool number = clause.type == setting && (takes_number(clause.name) || clause.name == "page");
      if (number || clause.type == let || clause.type == stamp) mend_number(clause);
      if (clause.type == rule) mend_rule(clause);
    }
    if (!seen_ && !paste_.loose) return;
    for (Clause& clause : paste_.clauses) {
      if (clause.type == rule || (clause.type == setting && clause.name == "axiom")) mend_parameters(clause);
      if (clause.type == setting && is_among(clause.name, {"generator", "tropism", "camera"})) mend_list(clause);
    }
  }

 private:
  std::string mended(const std::string& text) {
    std::string out = with_points(text);
    seen_ = seen_ || out != text;
    return out;
  }

  /// "1,000" is one or a thousand. No angle is in the thousands, and no count has decimals.
  void settle_thousands(Clause& clause) const {
    const std::string& text = clause.value;
    const std::size_t comma = text.find(',');
    if (comma > 3 || text[0] == '0' || text.find_first_not_of("0123456789") != comma) return;
    if (std::min(text.find_first_not_of("0123456789", comma + 1), text.size()) != comma + 4) return;
    const bool small = contains(clause.name, "angle") || clause.name == "heading" || clause.name.ends_with("-scale");
    if (small || clause.name == "page") return;
    const std::string number = text.substr(0, text.find_first_not_of("0123456789,"));
    if (clause.type == setting && is_among(clause.name, {"iterations", "seed"})) {
      return clause.set_value(replaced(number, ",", "") + text.substr(number.size()));
    }
    fail_at(paste_.place(clause, number), fmt::format("the comma in {} could mark decimals or thousands", number),
            fmt::format("write {} or {}", replaced(number, ",", "."), replaced(number, ",", "")));
  }

  void mend_number(Clause& clause) {
    if (clause.type != stamp) settle_thousands(clause);
    clause.set_value(mended(clause.value));
  }

  /// Conditions and weights.
  void mend_rule(Clause& clause) {
    const auto after_colon = [&](const std::string& text) {
      const std::size_t colon = std::min(grammar::find_outside_parentheses(text, ':'), text.size());
      return text.substr(0, colon) + mended(text.substr(colon));
    };
    if (std::string left = after_colon(clause.name); left != clause.name) clause.become(rule, std::move(left));
    clause.set_value(after_colon(clause.value));
    note_arities(clause);
  }

  void note_arities(const Clause& clause) {
    each_argument_list(std::string_view(clause.name).substr(0, grammar::find_outside_parentheses(clause.name, ':')),
                       [&](char symbol, std::size_t, auto list) { arities_.emplace(symbol, count_arguments(list)); });
  }

  /// F(0,5) has one parameter if no rule takes an F with two, and a rule or the turtle takes one with one.
  void mend_parameters(Clause& clause) {
    std::string word = clause.value;
    const std::string successor =
        grammar::with_repeats_opened(word.substr(0, grammar::find_outside_parentheses(word, ':')));
    each_argument_list(successor, [&](char symbol, std::size_t at, std::string_view list) {
      const std::string other = with_points(std::string(list));
      if (other == list || arities_.contains({symbol, count_arguments(list)})) return;
      const std::size_t count = count_arguments(other);
      const bool command = std::string_view("FGfg+-&^\\/!#<>|").find(symbol) != npos;
      if (!arities_.contains({symbol, count}) && (count > 1 || !(command || seen_))) return;
      word.replace(at, list.size(), other);
      say_once(clause, list, other);
    });
    clause.set_value(word);
  }

  /// "0, 22,5, -45": the spaces tell the two kinds of comma apart.
  void mend_list(Clause& clause) {
    const std::string list = clause.value;
    const std::string other = replaced(with_points(list), ";", ",");
    if (!contains(list, ";") && (!seen_ || !contains(list, ", "))) return;
    if (!contains(list, ";") && other != list) say_once(clause, list, other);
    clause.set_value(other);
  }

  void say_once(const Clause& clause, std::string_view from, std::string_view to) {
    if (std::exchange(said_, true)) return;
    note(paste_.options.on_message, paste_.place(clause, from),
         fmt::format("{} is read as {}, with a decimal comma", quoted_excerpt(from), quoted_excerpt(to)),
         "write decimals with a point, and a space after a comma that separates");
  }

  Paste& paste_;
  bool seen_ = false;  ///< The text has a decimal comma that can be nothing else.
  bool said_ = false;
  std::set<std::pair<char, std::size_t>> arities_;  ///< Of the modules on left sides, by a symbol's last byte.
};

}  // namespace

void mend_decimal_commas(Paste& paste) { CommaMender(paste).run(); }

}  // namespace frond::importing
