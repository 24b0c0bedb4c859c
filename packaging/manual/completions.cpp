// Completions for bash, zsh and fish, from the tables of commands and flags.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/vocabulary.hpp"
#include "frond/grammar.hpp"
#include "manual.hpp"

namespace frond::manual {
namespace {

std::string spaced(const std::vector<std::string>& words) { return fmt::format("{}", fmt::join(words, " ")); }

std::string builtin_names() {
  std::vector<std::string> names;
  for (const Entry& entry : builtins()) names.push_back(entry.name);
  return spaced(names);
}

bool takes_file(const cli::Flag& flag) { return flag.takes_value() && flag.value.find("FILE") != std::string::npos; }

bool repeats(const cli::Flag& flag) { return flag.help.find("repeated") != std::string::npos || flag.name == "vary"; }

/// The flags that only `command` and a few others take. For null, those that all take.
std::vector<const cli::Flag*> flags_of(const cli::Command* command) {
  std::vector<const cli::Flag*> found;
  for (const cli::Flag& flag : cli::flags()) {
    if (command != nullptr ? cli::owns(*command, flag) : cli::owners(flag).empty()) found.push_back(&flag);
  }
  return found;
}

std::string bash_flags(const cli::Command* command) {
  std::vector<std::string> words;
  for (const cli::Flag* flag : flags_of(command)) words.push_back(fmt::format("--{}", flag->name));
  return spaced(words);
}

std::string zsh_word(std::string_view text) {
  std::string out = "'";
  for (const char c : text) out += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return out + "'";
}

std::string zsh_flags(const cli::Command* command) {
  std::string out;
  for (const cli::Flag* flag : flags_of(command)) {
    std::string rest = fmt::format("[{}]", backslashed(flag->help, "\\[]:"));
    if (flag->takes_value()) {
      const std::vector<std::string> choices = flag->choices();
      const std::string action = takes_file(*flag) ? "_files" : choices.empty() ? " " : "(" + spaced(choices) + ")";
      rest += fmt::format(":{}:{}", backslashed(flag->value, ":"), action);
    }
    const auto add = [&](const std::string& name, const char* joint) {
      out += "\n    " +
             zsh_word(fmt::format("{}{}{}{}", repeats(*flag) ? "*" : "", name, flag->takes_value() ? joint : "", rest));
    };
    add(fmt::format("--{}", flag->name), "=");
    if (flag->letter != 0) add(fmt::format("-{}", flag->letter), "+");
  }
  return out;
}

std::string fish_word(std::string_view text) { return "'" + backslashed(text, "\\'") + "'"; }

}  // namespace

std::string bash_completion() {
  std::string values;
  for (const cli::Flag& flag : cli::flags()) {
    if (!flag.takes_value()) continue;
    const std::string action = takes_file(flag)         ? "files=yes"
                               : flag.choices().empty() ? "return"
                                                        : fmt::format("words='{}'", spaced(flag.choices()));
    values +=
        fmt::format("    {}--{}) {} ;;\n", flag.letter != 0 ? fmt::format("-{}|", flag.letter) : "", flag.name, action);
  }
  std::string own;
  for (const cli::Command& command : cli::commands()) {
    if (command.name != "render")
      own += fmt::format("          {}) words='{}' ;;\n", command.name, bash_flags(&command));
  }
  return fmt::format(R"sh(_frond() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words='' files='' match
  # bash splits --flag=value into three words.
  if [[ $word == = ]]; then word=''; elif [[ $before == = ]]; then before=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
  COMPREPLY=()
  case $before in
{}    *)
      if [[ $word == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{}          *) words='{}' ;;
        esac
        words+=' {}'
      else
        words='{}' files=yes
        ((COMP_CWORD > 1)) || words+=' {}'
      fi ;;
  esac
  [[ -z $files ]] || compopt -o filenames
  while IFS= read -r match; do COMPREPLY+=("$match"); done < <(
    compgen -W "$words" -- "$word"
    [[ -z $files ]] || compgen -f -- "$word"
  )
}}
complete -F _frond frond
)sh",
                     values, own, bash_flags(cli::find_command("render")), bash_flags(nullptr), builtin_names(),
                     spaced(cli::command_names()));
}

std::string zsh_completion() {
  std::string described;
  std::string own;
  for (const cli::Command& command : cli::commands()) {
    described += "\n    " + zsh_word(fmt::format("{}:{}", command.name, command.summary));
    if (command.name != "render") own += fmt::format("  {}) flags+=({}) ;;\n", command.name, zsh_flags(&command));
  }
  return fmt::format(R"sh(#compdef frond

local -a flags=({}) subcommands=({})
local state state_descr context line status_=1
local -A opt_args
case $words[2] in
{}  *) flags+=({}) ;;
esac

_arguments -S $flags '*: :->source' && status_=0
if [[ $state == source ]]; then
  (( CURRENT == 2 )) && _describe -t commands command subcommands && status_=0
  _alternative 'grammars:built-in grammar:({})' 'files:file:_files' && status_=0
fi
return status_
)sh",
                     zsh_flags(nullptr), described, own, zsh_flags(cli::find_command("render")), builtin_names());
}

std::string fish_completion() {
  std::string out = fmt::format("complete -c frond -a '{}' -d 'built-in grammar'\n", builtin_names());
  for (const cli::Command& command : cli::commands()) {
    out += fmt::format("complete -c frond -n 'test (count (commandline -opc)) = 1' -a {} -d {}\n", command.name,
                       fish_word(command.summary));
  }
  for (const cli::Flag& flag : cli::flags()) {
    out += fmt::format("complete -c frond -l {} -d {}", flag.name, fish_word(flag.help));
    if (flag.letter != 0) out += fmt::format(" -s {}", flag.letter);
    if (flag.takes_value()) out += takes_file(flag) ? " -r" : " -x";
    if (!flag.choices().empty()) out += " -a " + fish_word(spaced(flag.choices()));
    // render need not be named, so its flags go by the commands that lack them.
    std::vector<std::string> named;
    const bool in_render = cli::owns(*cli::find_command("render"), flag);
    for (const cli::Command& command : cli::commands()) {
      if (cli::owns(command, flag) != in_render) named.emplace_back(command.name);
    }
    if (!named.empty())
      out += fmt::format(" -n '{}__fish_seen_subcommand_from {}'", in_render ? "not " : "", spaced(named));
    out += "\n";
  }
  return out;
}

}  // namespace frond::manual
