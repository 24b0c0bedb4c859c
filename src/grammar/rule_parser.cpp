// [LEFT <] SYMBOL[(params)] [> RIGHT] [: CONDITION] -> SUCCESSOR [: WEIGHT]
#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "base/text.hpp"
#include "grammar/line.hpp"
#include "grammar/words.hpp"

namespace frond::grammar {
namespace {

/// A module on the left side, before its parameters have slots.
struct Formal {
  std::uint32_t symbol;
  std::vector<std::string> names;
  Site site;
};

std::vector<Formal> read_formals(Scanner in, WordReader& words) {
  std::vector<Formal> formals;
  while (!in.done()) {
    Formal formal{.site = in.site()};
    formal.symbol = words.symbol(in);
    if (in.accept("(") && !in.accept(")")) {
      const std::string fix = "the left side names its parameters; test their values as in 'A(x) : x = 1 -> ...'";
      do {
        formal.names.emplace_back(in.name());
        if (formal.names.back().empty()) in.fail_expecting("a parameter's name", fix);
      } while (in.accept(","));
      in.expect(")", fix);
    }
    formals.push_back(std::move(formal));
  }
  return formals;
}

std::vector<Pattern> bind_slots(std::span<const Formal> formals, const Scanner& in, WordReader& words, Scope& scope) {
  std::vector<Pattern> patterns;
  std::vector<std::string>& bound = scope.parameters;
  for (const Formal& formal : formals) {
    patterns.push_back({words.kind(formal.symbol, formal.names.size()), static_cast<std::uint32_t>(bound.size())});
    for (const std::string& name : formal.names) {
      if (std::find(bound.begin(), bound.end(), name) != bound.end()) {
        in.fail_from(formal.site, fmt::format("the parameter '{}' is named twice in this rule", name));
      }
      if (bound.size() == most_parameters) {
        in.fail_from(formal.site, fmt::format("a rule may name at most {} parameters", most_parameters));
      }
      bound.push_back(name);
    }
  }
  return patterns;
}

void read_left_side(const System& system, Scanner in, WordReader& words, Scope& scope, Rule& rule) {
  const std::vector<Formal> formals = read_formals(in, words);
  if (formals.empty())
    in.fail("this rule has no symbol before its arrow", "to rewrite -, put a space after it: '- -> +'");
  const auto is = [&](const Formal& f, std::string_view name) {
    return f.names.empty() && system.symbols[f.symbol].name == name;
  };
  // A marker stands between modules, so it is never the first or the last of what is searched.
  const auto marker = [&](std::span<const Formal> part, std::string_view name) -> std::size_t {
    for (std::size_t i = 1; i + 1 < part.size(); ++i) {
      if (is(part[i], name)) return i;
    }
    return 0;
  };
  const auto context = [&](std::span<const Formal> part) {
    return part.size() == 1 && is(part[0], "*") ? part.first(0) : part;
  };
  std::span<const Formal> head = formals;
  std::span<const Formal> left;
  std::span<const Formal> right;
  if (const std::size_t at = marker(head, "<"); at > 0) {
    left = context(head.first(at));
    head = head.subspan(at + 1);
  }
  if (const std::size_t at = marker(head, ">"); at > 0) {
    right = context(head.subspan(at + 1));
    head = head.first(at);
  }
  if (head.size() > 1 && (!system.settings.sequential || rule.section != Section::rewriting)) {
    constexpr std::size_t most_shown = 40;
    std::string name;
    for (const Formal& formal : head.first(std::min(head.size(), most_shown)))
      name += system.symbols[formal.symbol].name;
    in.fail_from(
        head[0].site, fmt::format("a rule rewrites one symbol, but '{}' is several", name),
        fmt::format("make it one with 'symbols: {}', or replace runs of symbols with 'rewriting: sequential'", name));
  }
  for (const Formal& formal : left) {
    if (is(formal, "[") || is(formal, "]")) {
      in.fail_from(formal.site, "a left context cannot name a branch", "it steps out of [ and over [...] by itself");
    }
  }
  rule.head = bind_slots(head, in, words, scope);
  rule.left = bind_slots(left, in, words, scope);
  rule.right = bind_slots(right, in, words, scope);
  if (rule.section == Section::interpretation && rule.has_context()) {
    in.fail("an interpretation rule cannot have a context", "move it above the line 'interpretation:'");
  }
  if (rule.section != Section::decomposition) return;
  if (rule.has_context())
    in.fail("a decomposition rule cannot have a context", "move it above the line 'decomposition:'");
  if (system.symbols[head[0].symbol].action == Action::cut)
    in.fail("a decomposition rule cannot replace the cut symbol", "use another symbol in its place");
}

Choices& choices_in(Kind& kind, Section section) {
  if (section == Section::decomposition) return kind.decomposition;
  return section == Section::interpretation ? kind.interpretation : kind.rewriting;
}

}  // namespace

Rule read_rule(System& system, std::size_t index, WordReader& words, const Constants& constants, Section section) {
  Scanner in(system.statements, index);
  Rule rule{.section = section, .site = in.site()};
  Scope scope{.constants = &constants, .chains = &system.chained_comparisons};
  in.accept(rule_mark);
  const Arrow arrow = find_arrow(in.rest());
  Scanner before = in.take(arrow.at);
  in.skip(arrow.size);
  read_left_side(system, before.take(find_outside_parentheses(before.rest(), ':')), words, scope, rule);

  // Rules for one kind draw apart from each other, and editing the rules of another kind changes none of their draws.
  // The upper 16 bits of a draw's number are the rule's place among them.
  assert(!rule.head.empty());
  std::vector<std::uint32_t>& siblings = choices_in(system.kinds[rule.head[0].kind], section).rules;
  scope.next_draw = static_cast<std::uint32_t>(siblings.size()) << 16U;
  siblings.push_back(static_cast<std::uint32_t>(system.rules.size()));

  if (before.accept(":") && before.rest() != "*") {
    rule.condition = parse_expression(before, scope, false);
    before.expect_end("join conditions with && or ||");
    if (rule.condition->is_constant() && rule.condition->constant() != 0) rule.condition.reset();
  }
  Scanner successor = in.take(find_outside_parentheses(in.rest(), ':'));
  if (successor.rest() == "*") successor.skip(1);
  rule.successor = words.word(successor, scope);
  if (in.accept(":")) {
    const Site site = in.site();
    rule.weight = parse_expression(in, scope, false);
    in.expect_end();
    if (rule.weight->is_constant() && rule.weight->constant() < 0) in.fail_from(site, "a weight cannot be negative");
  }
  return rule;
}

}  // namespace frond::grammar
