#include "grammar/words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace frond::grammar {
namespace {

/// In bytes. Each symbol of a word is looked up at every length up to the longest name.
constexpr std::size_t longest_symbol = 64;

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

Word WordReader::word(Scanner in, Scope& scope) {
  reject_prose(in);
  const auto modules = [&] { return static_cast<std::uint32_t>(system_.modules.size()); };
  const auto arguments = [&] { return static_cast<std::uint32_t>(system_.arguments.size()); };
  Word word{.first = modules(), .first_argument = arguments()};
  while (!in.done()) {
    Module module{.first_argument = arguments(), .site = in.site()};
    const std::uint32_t name = symbol(in);
    if (in.accept("(") && !in.accept(")")) {
      do {
        if (module.arity++ == most_parameters)
          in.fail(fmt::format("a module may have at most {} parameters", most_parameters));
        system_.arguments.push_back(parse_expression(in, scope));
      } while (in.accept(","));
      in.expect(")");
    }
    module.kind = kind(name, module.arity);
    system_.modules.push_back(module);
  }
  word.size = modules() - word.first;
  word.arguments = arguments() - word.first_argument;
  return word;
}

}  // namespace frond::grammar
