#include "cli/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/usage.hpp"
#include "cli/words.hpp"

namespace frond::cli {
namespace {

constexpr double largest_file_size = 1e18;  // A round number that fits in 64 bits.
constexpr double last_port = 65535;

std::uint64_t whole_number(const Flag& flag, const std::string& text, double least, double most) {
  const std::optional<double> value = number_in(text);
  if (!value || *value < least || *value > most || *value != std::floor(*value)) {
    refuse(fmt::format("--{} takes a whole number from {} to {}, not {}", flag.name, least, most, quote(text)));
  }
  return static_cast<std::uint64_t>(*value);
}

[[noreturn]] void refuse_choice(const Flag& flag, const std::string& text) {
  refuse(fmt::format("--{} takes {}, not {}", flag.name, one_of(flag.choices()), quote(text)),
         suggest(text, flag.choices(), ""));
}

bool switched_on(const Flag& flag, const std::string& text) {
  if (text != "on" && text != "off") refuse(fmt::format("--{} takes no value, but got {}", flag.name, quote(text)));
  return text == "on";
}

void apply_own_flag(Request& request, const Flag& flag, const std::string& value) {
  const std::string_view name = flag.name;
  if (name == "output") {
    if (value.empty()) refuse("the name after -o is empty", "name a file, or - for standard output");
    request.outputs.push_back(value);
  } else if (name == "format") {
    request.format = format_named(value);
    if (!request.format) refuse_choice(flag, value);
  } else if (name == "dialect") {
    const std::vector<std::string> dialects = flag.choices();
    if (std::find(dialects.begin(), dialects.end(), value) == dialects.end()) refuse_choice(flag, value);
    request.load.dialect = value;
  } else if (name == "set") {
    const auto [parameter, expression] = name_and_value(name, value, "level=8");
    request.load.parameters[parameter] = expression;
  }
  if (name == "rule") request.load.rules.push_back(value);
  if (name == "entry") request.load.entry = value;
  if (name == "max-file-size") request.load.max_file_size = whole_number(flag, value, 1, largest_file_size);
  if (name == "vary") request.variations.push_back(value);
  if (name == "port") request.port = static_cast<int>(whole_number(flag, value, 0, last_port));
  if (name == "json") request.json = switched_on(flag, value);
  if (name == "quiet") request.quiet = switched_on(flag, value);
}

void check_belongs(const Flag& flag, const Command& command) {
  const std::vector<std::string> commands_with_it = owners(flag);
  if (commands_with_it.empty() || owns(command, flag)) return;
  std::string fix = fmt::format("it goes with {}", one_of(commands_with_it));
  if (flag.name == "json" && command.name == "render") fix = "--format json writes the drawing as JSON";
  if (flag.name == "output" && command.name != "serve") fix = "it prints to standard output: redirect that with >";
  refuse(fmt::format("{} does not take --{}", command.name, flag.name), fix);
}

[[noreturn]] void refuse_command(const std::string& word) {
  refuse(fmt::format("there is no command {}", quote(word)),
         suggest(word, command_names(), "the commands are " + one_of(command_names())));
}

/// Whether a first word that is no command, no file and no built-in is nearer to a command than to a built-in.
bool is_mistyped_command(const std::string& word) {
  std::vector<std::string> names = command_names();
  names.emplace_back("help");
  std::error_code ignored;
  if (nearest(word, names).empty() || word.find_first_of("./") != std::string::npos) return false;
  if (std::filesystem::exists(word, ignored)) return false;
  const auto count = static_cast<std::ptrdiff_t>(names.size());
  for (Entry& entry : builtins()) names.push_back(std::move(entry.name));
  return std::find(names.begin(), names.end(), nearest(word, names)) - names.begin() < count;
}

void take_source(Request& request, std::span<const std::string> operands) {
  if (operands.size() > 1) {
    const bool draws = owns(*request.command, *find_flag("output"));
    refuse(fmt::format("{} takes one source, but got {} and {}", request.command->name, quote(operands[0]),
                       quote(operands[1])),
           draws ? "put -o before a file to write, and quotes around a value with spaces"
                 : "put quotes around a value with spaces");
  }
  if (!operands.empty()) request.source = operands[0];
}

}  // namespace

Request parse_request(std::span<const char* const> arguments) {
  const Words words = split_words(arguments);
  std::span<const std::string> operands = words.operands;
  Request request;
  for (const auto& [flag, value] : words.flags) {
    if (flag->name == "help") request.help = true;
    if (flag->name == "version") request.version = true;
  }
  if (!operands.empty() && operands[0] == "help") {
    request.help = true;
    operands = operands.subspan(1);
    if (!operands.empty() && find_command(operands[0]) == nullptr) refuse_command(operands[0]);
  }
  if (!operands.empty()) request.command = find_command(operands[0]);
  if (request.help || request.version) return request;

  if (request.command != nullptr) {
    operands = operands.subspan(1);
  } else {
    if (!operands.empty() && is_mistyped_command(operands[0])) refuse_command(operands[0]);
    request.command = find_command("render");
  }
  take_source(request, operands);
  for (const auto& [flag, value] : words.flags) {
    check_belongs(*flag, *request.command);
    switch (flag->owner) {
      case Flag::Owner::command: apply_own_flag(request, *flag, value); break;
      case Flag::Owner::grammar: request.load.settings[std::string(flag->name)] = value; break;
      case Flag::Owner::options: set_option(request.options, flag->name, value); break;
    }
  }
  return request;
}

Source read_source(const Request& request) {
  if (request.source) return read(*request.source, request.load);
  if (!request.load.settings.contains("axiom") && !request.load.settings.contains("initiator")) {
    refuse(fmt::format("{} needs a grammar", request.command->name),
           "name a file, - for standard input or one of 'frond list', or give --axiom");
  }
  return {.name = "grammar", .folder = "."};
}

}  // namespace frond::cli
