#include "grammar/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <iterator>

#include "base/text.hpp"
#include "grammar/repeat.hpp"

namespace frond::grammar {
namespace {

/// In bytes. Each symbol of a word is looked up at every length up to the longest name.
constexpr std::size_t longest_symbol = 64;
/// Each level is one of recursion, here and wherever words are searched.
constexpr int deepest_repeat = 32;

Action default_action(std::string_view name) {
  if (name.size() != 1) return Action::none;
  switch (name[0]) {
    case '+': return Action::left;
    case '-': return Action::right;
    case '|': return Action::around;
    case '~': return Action::mirror;
    case '[': return Action::push;
    case ']': return Action::pop;
    case '>': return Action::multiply_step;
    case '<': return Action::divide_step;
    case '!': return Action::multiply_width;
    case '#': return Action::divide_width;
    case '\'': return Action::color;
    case '{': return Action::open_polygon;
    case '.': return Action::vertex;
    case '}': return Action::close_polygon;
    case '&': return Action::pitch_down;
    case '^': return Action::pitch_up;
    case '\\': return Action::roll_left;
    case '/': return Action::roll_right;
    case '$': return Action::level;
    case '%': return Action::cut;
    default: return Action::none;
  }
}

/// Reads `N` or `NAME in FIRST..LAST` as two arguments. Gives the name, if there is one.
std::string read_repeat_range(Scanner in, Scope& scope, std::vector<Expression>& arguments) {
  Scanner range = in;
  std::string name(range.name());
  if (!name.empty() && range.name() == "in") {
    if (std::find(scope.parameters.begin(), scope.parameters.end(), name) != scope.parameters.end())
      in.fail(fmt::format("'{}' is a parameter or an index here already", name), "give this index another name");
    in = range;
    arguments.push_back(parse_expression(in, scope));
    in.expect("..", repeat_forms);
  } else {
    name.clear();
    arguments.emplace_back(std::vector<Instruction>{{.op = Instruction::Op::constant, .value = 1}});
  }
  arguments.push_back(parse_expression(in, scope));
  if (!in.done()) in.fail_expecting("':'", repeat_forms);
  return name;
}

}  // namespace

void WordReader::declare(Scanner in) {
  for (; !in.done(); in.accept(",")) {
    const std::string_view name = in.rest().substr(0, in.rest().find_first_of(" \t,():"));
    if (name.empty() || name.starts_with("//")) in.fail_expecting("a name", "list names with spaces between them");
    if (name.size() > longest_symbol)
      in.fail(fmt::format("a symbol's name may have at most {} letters", longest_symbol));
    symbol_named(name);
    longest_name_ = std::max(longest_name_, name.size());
    in.skip(name.size());
  }
}

std::size_t WordReader::declared_size(std::string_view text) const {
  for (std::size_t size = std::min(longest_name_, text.size()); size > 1; --size) {
    if (symbol_ids_.contains(text.substr(0, size))) return size;
  }
  return 0;
}

std::uint32_t WordReader::symbol(Scanner& in) {
  const std::string_view rest = in.rest();
  if (rest.starts_with('(')) in.fail("these parameters follow no symbol", "write them straight after one, as in F(2)");
  if (rest.starts_with(')')) in.fail("this ')' closes nothing");
  if (rest.empty() || rest.starts_with(':')) in.fail_expecting("a symbol");
  const std::size_t size = std::max(declared_size(rest), first_character(rest).size());
  in.skip(size);
  return symbol_named(rest.substr(0, size));
}

std::vector<std::uint32_t> WordReader::symbols(Scanner in) {
  std::vector<std::uint32_t> list;
  reject_prose(in);
  for (; !in.done(); in.accept(",")) list.push_back(symbol(in));
  return list;
}

std::uint32_t WordReader::symbol_named(std::string_view name) {
  if (const auto known = symbol_ids_.find(name); known != symbol_ids_.end()) return known->second;
  system_.symbols.push_back({.name = std::string(name), .action = default_action(name)});
  return symbol_ids_[std::string(name)] = static_cast<std::uint32_t>(system_.symbols.size() - 1);
}

std::uint32_t WordReader::kind(std::uint32_t symbol, std::size_t arity) {
  const auto [entry, added] = kind_ids_.try_emplace({symbol, arity}, static_cast<std::uint32_t>(system_.kinds.size()));
  if (added) system_.kinds.push_back({.symbol = symbol, .arity = static_cast<std::uint32_t>(arity)});
  return entry->second;
}

/// " // " rolls twice. Before words, it was meant as a comment, and its letters would quietly become symbols.
void WordReader::reject_prose(Scanner in) const {
  const std::string_view line = in.statement().text;
  const std::string_view text = in.rest();
  const std::size_t start = in.site().offset;
  std::size_t slashes = text.find("//");
  while (slashes != std::string_view::npos && (start + slashes == 0 || !is_space(line[start + slashes - 1]))) {
    slashes = text.find("//", slashes + 1);
  }
  if (slashes == std::string_view::npos || slashes + 2 == text.size() || !is_space(text[slashes + 2])) return;
  int letters = 0;
  int depth = 0;
  for (std::size_t at = slashes; at < text.size() && letters < 2;) {
    if (depth == 0 && leading_repeat(text.substr(at))) at += repeat_keyword.size();
    const char c = text[at];
    const std::size_t declared = declared_size(text.substr(at));
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (declared > 0 || !is_letter(c) || depth > 0) {
      letters = 0;
    } else if (c >= 'a' && c != 'f' && c != 'g') {
      ++letters;
    }
    at += std::max<std::size_t>(declared, 1);
  }
  if (letters < 2) return;
  in.skip(slashes);
  in.fail("// does not start a comment in the middle of a line: / rolls the turtle",
          "use ' # ' for a comment, or remove a space beside // to roll twice");
}

Module WordReader::module(Scanner& in, Scope& scope, std::vector<Expression>& arguments) {
  Module module{.site = in.site()};
  const bool ends_keyword =
      std::string_view(in.statement().text).substr(0, module.site.offset + 1).ends_with(repeat_keyword);
  const std::uint32_t name = symbol(in);
  try {
    if (in.accept("(") && !in.accept(")")) {
      do {
        if (module.arity++ == most_parameters)
          in.fail(fmt::format("a module may have at most {} parameters", most_parameters));
        arguments.push_back(parse_expression(in, scope));
      } while (in.accept(","));
      in.expect(")");
    }
  } catch (const Error&) {
    if (ends_keyword) in.fail_from(module.site, "this repeat has no ':' before its word", repeat_forms);
    throw;
  }
  module.kind = kind(name, module.arity);
  return module;
}

Module WordReader::repeat(Scanner& in, Scope& scope, std::vector<Expression>& arguments) {
  const auto parameters = static_cast<std::uint32_t>(scope.parameters.size());
  Module module{.arity = parameters + Repeat::bounds, .site = in.site()};
  if (module.arity > most_parameters)
    in.fail(fmt::format("a repeat may see at most {} parameters and indices", most_parameters - Repeat::bounds));
  if (++open_repeats_ > deepest_repeat) in.fail(fmt::format("repeats may nest at most {} deep", deepest_repeat));
  const RepeatText parts = leading_repeat(in.rest()).value_or(RepeatText{});
  assert(parts.colon > parts.open);
  Scanner head = in.take(parts.colon);
  head.skip(parts.open + 1);
  in.skip(1);
  for (std::uint32_t slot = 0; slot < parameters; ++slot)
    arguments.emplace_back(std::vector<Instruction>{{.op = Instruction::Op::parameter, .index = slot}});
  const std::string index = read_repeat_range(head, scope, arguments);

  const Scanner body = in.take(find_outside_parentheses(in.rest(), ')'));
  if (!in.accept(")")) in.fail_from(module.site, "this repeat is never closed", "end it with ')'");
  if (!index.empty()) scope.parameters.push_back(index);
  const Repeat repeat{word(body, scope), !index.empty()};
  scope.parameters.resize(parameters);
  --open_repeats_;

  // No name leads to this symbol, so no rule or setting can mean it.
  system_.symbols.push_back({.name = std::string(repeat_keyword)});
  module.kind = kind(static_cast<std::uint32_t>(system_.symbols.size() - 1), module.arity);
  system_.kinds[module.kind].repeat = repeat;
  return module;
}

Word WordReader::word(Scanner in, Scope& scope) {
  reject_prose(in);
  // They join the system only at the end, so that the bodies of repeats do not break up their runs.
  std::vector<Module> modules;
  std::vector<Expression> arguments;
  while (!in.done())
    modules.push_back(leading_repeat(in.rest()) ? repeat(in, scope, arguments) : module(in, scope, arguments));
  const auto count = [](const auto& list) { return static_cast<std::uint32_t>(list.size()); };
  const Word word{count(system_.modules), count(modules), count(system_.arguments), count(arguments)};
  std::uint32_t next_argument = word.first_argument;
  for (Module& one : modules) {
    one.first_argument = next_argument;
    next_argument += one.arity;
  }
  system_.modules.insert(system_.modules.end(), modules.begin(), modules.end());
  std::move(arguments.begin(), arguments.end(), std::back_inserter(system_.arguments));
  return word;
}

}  // namespace frond::grammar
