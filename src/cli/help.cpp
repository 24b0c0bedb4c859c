#include "cli/help.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace frond::cli {
namespace {

constexpr std::size_t help_width = 80;
constexpr std::size_t flag_help_column = 28;     // Most flags with their values fit before it.
constexpr std::size_t command_help_column = 11;  // The longest command fits before it.

/// `lead`, then `text` from the column `indent` on, broken at spaces.
std::string hanging(std::string_view lead, std::size_t indent, std::string_view text) {
  std::string out;
  std::string line(lead);
  const auto end_line = [&] {
    out += line + "\n";
    line.clear();
  };
  if (!line.empty() && line.size() + 2 > indent) end_line();
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (line.size() > indent && line.size() + 1 + word.size() > help_width) end_line();
    line.resize(line.size() > indent ? line.size() + 1 : indent, ' ');
    line += word;
  }
  end_line();
  return out;
}

std::string examples_help(std::span<const Example> examples) {
  std::size_t widest = 0;
  for (const Example& example : examples) widest = std::max(widest, example.line.size());
  std::string out = "Examples:\n";
  for (const Example& example : examples)
    out += hanging(fmt::format("  {}", example.line), widest + 4, example.meaning);
  return out;
}

std::string flag_help(const Flag& flag) { return hanging("  " + flag.spelling(), flag_help_column, flag.meaning()); }

}  // namespace

std::string general_help() {
  std::string out = examples_help(first_examples());
  out += fmt::format(
      "\nUsage: frond [COMMAND] SOURCE [FLAG]...\nDraws L-systems as SVG, PDF, PNG and plotter code.\n{}\n\n",
      about_sources());
  out += "Commands:\n";
  for (const Command& command : commands())
    out += hanging(fmt::format("  {}", command.name), command_help_column, command.summary);
  return out + "\nEach has its own --help. 'frond render --help' lists all settings and options.\n";
}

std::string command_help(const Command& command) {
  std::string out = examples_help(command.examples);
  out += fmt::format("\nUsage: frond {} {}\n{}", command.name, command.usage, hanging("", 0, command.details));
  if (command.name == "list") return out;
  out += fmt::format("{}\n", about_sources());

  const bool shows_all = command.name == "render";
  std::string_view group;
  for (const Flag& flag : flags()) {
    const bool is_shared = owners(flag).empty();
    const bool is_common = flag.group == "Source" || flag.name == "iterations";
    if (is_shared ? !shows_all && !is_common : !owns(command, flag)) continue;
    const std::string_view heading = shows_all ? flag.group : "Flags";
    if (heading != group) out += fmt::format("\n{}:\n", heading);
    group = heading;
    out += flag_help(flag);
  }
  return shows_all ? out : out + "\nThe settings and options in 'frond render --help' apply too.\n";
}

}  // namespace frond::cli
