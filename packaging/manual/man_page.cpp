// The man page in roff, from the tables of commands and flags.
#include <fmt/format.h>

#include "cli/vocabulary.hpp"
#include "frond/render.hpp"
#include "manual.hpp"

namespace frond::manual {
namespace {

/// One line of text that roff prints as it stands.
std::string roff(std::string_view text) {
  std::string out = "\\&";
  for (const char c : text) {
    switch (c) {
      case '\\': out += "\\e"; break;
      case '-': out += "\\-"; break;
      case '\'': out += "\\(aq"; break;
      case '^': out += "\\(ha"; break;
      case '~': out += "\\(ti"; break;
      default: out += c;
    }
  }
  return out + "\n";
}

std::string tagged(std::string_view tag, std::string_view text) { return ".TP\n.B " + roff(tag) + roff(text); }

std::string commands_section() {
  std::string out = ".SH COMMANDS\n";
  for (const cli::Command& command : cli::commands()) {
    out += tagged(fmt::format("frond {} {}", command.name, command.usage), command.summary) + ".IP\n" +
           roff(command.details);
  }
  return out;
}

std::string options_section() {
  std::string out = ".SH OPTIONS\n" + roff(
                                          "A value follows its flag after a space or an equals sign. A flag that is "
                                          "also a setting of the grammar wins over the file.");
  std::string_view group;
  for (const cli::Flag& flag : cli::flags()) {
    if (flag.group != group) out += ".SS " + roff(flag.group);
    group = flag.group;
    std::string scope;
    for (const std::string& owner : cli::owners(flag)) scope += (scope.empty() ? "" : ", ") + owner;
    out += tagged(flag.spelling(), scope.empty() ? flag.meaning() : scope + ": " + flag.meaning());
  }
  return out;
}

std::string examples_section() {
  std::string out = ".SH EXAMPLES\n";
  for (const cli::Example& example : cli::first_examples()) out += tagged(example.line, example.meaning);
  for (const cli::Command& command : cli::commands()) {
    for (const cli::Example& example : command.examples) out += tagged(example.line, example.meaning);
  }
  return out;
}

constexpr std::string_view grammars_section = R"(.SH GRAMMARS
A .lsys file has one statement a line: a setting, a named number or a rule.
.PP
.RS
.nf
let spread = 22.5 in 0..90
iterations: 4
angle: spread
axiom: F
F \-> FF\-[\-F+F+F]+[+F\-F\-F]
.fi
.RE
.PP
The turtle starts heading up. F draws a step and f moves a step, + turns left and \- turns right, and [ and ] save and
restore its state. Fractint files, text pasted from books, and SVG files that frond wrote are read as well.
)";

constexpr std::string_view status_section = R"(.SH EXIT STATUS
0 when done, 1 for bad input or failed I/O, 2 for bad usage.
A failed or interrupted run leaves an existing output file as it was.
)";

}  // namespace

std::string man_page() {
  return fmt::format(".TH FROND 1 \"\" \"frond {}\" \"User Commands\"\n.ad l\n.nh\n", version()) +
         ".SH NAME\nfrond \\- draw L-systems as SVG, PDF, PNG and plotter code\n"
         ".SH SYNOPSIS\n.B frond\n[COMMAND] SOURCE [FLAG]...\n.SH DESCRIPTION\n" +
         roff("frond rewrites a word by the rules of a grammar, and draws the result with a turtle.") +
         roff(cli::about_sources()) + commands_section() + std::string(grammars_section) + options_section() +
         std::string(status_section) + examples_section();
}

}  // namespace frond::manual
