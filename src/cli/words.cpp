#include "cli/words.hpp"

// Its regular expressions slow every start, and overflow the stack on a long rule.
#define CXXOPTS_NO_REGEX
#include <fmt/format.h>
#include <cxxopts.hpp>

#include <algorithm>

#include "cli/usage.hpp"

namespace frond::cli {
namespace {

const Flag* flag_with_letter(char letter) {
  const auto found = std::find_if(flags().begin(), flags().end(), [&](const Flag& f) { return f.letter == letter; });
  return found == flags().end() ? nullptr : &*found;
}

/// The flag that `word` spells in full, as in "-o" and "--output".
const Flag* flag_written_as(std::string_view word) {
  if (word.starts_with("--")) return find_flag(word.substr(2));
  return word.size() == 2 && word[0] == '-' ? flag_with_letter(word[1]) : nullptr;
}

[[noreturn]] void refuse_flag(std::string_view word) {
  word = word.substr(0, word.find('='));
  const std::string_view undashed = word.substr(std::min(word.size(), word.find_first_not_of('-')));
  std::vector<std::string> names;
  for (const Flag& flag : flags()) names.emplace_back(flag.name);
  const std::string name = nearest(undashed, names);
  std::string fix = name.empty() ? "'frond render --help' lists the flags" : fmt::format("did you mean '--{}'?", name);
  if (undashed.size() == 1 && flag_with_letter(undashed[0]) != nullptr)
    fix = fmt::format("did you mean '-{}'?", undashed);
  refuse(fmt::format("there is no flag {}", quote(word)), fix);
}

/// Rewrites "-oa.svg" and "-n=3", which cxxopts does not read without its regular expressions. It also stops
/// "-angle" and "-output", which it would take for a run of short flags.
std::vector<std::string> normalized(std::span<const char* const> arguments) {
  std::vector<std::string> words(arguments.begin(), arguments.end());
  for (std::size_t i = 1; i < words.size() && words[i] != "--"; ++i) {
    std::string& word = words[i];
    if (word.size() < 2 || word[0] != '-') continue;
    if (const Flag* flag = flag_written_as(word)) {
      if (flag->takes_value() && ++i == words.size()) {
        refuse(fmt::format("{} needs a value", word), fmt::format("write {} {}", word, flag->value));
      }
      continue;
    }
    const bool is_long = word[1] == '-';
    const std::size_t dashes = is_long ? 2 : 1;
    const bool names_flag = find_flag(word.substr(dashes, word.find('=') - dashes)) != nullptr;
    if (is_long && names_flag) continue;
    const Flag* first = flag_with_letter(word[1]);
    if (names_flag || first == nullptr) refuse_flag(word);
    if (first->takes_value()) {
      word = fmt::format("--{}={}", first->name, word.substr(word[2] == '=' ? 3 : 2));
    } else {
      // "-qh" becomes "-q" and "-h".
      words.insert(words.begin() + static_cast<std::ptrdiff_t>(i) + 1, "-" + word.substr(2));
      words[i].resize(2);
    }
  }
  return words;
}

}  // namespace

Words split_words(std::span<const char* const> arguments) {
  // Every value is one string, and repeats are read from the sequence: a vector would split rules at their commas.
  cxxopts::Options parser("frond");
  for (const Flag& flag : flags()) {
    const auto value = cxxopts::value<std::string>();
    if (!flag.takes_value()) value->implicit_value("on");
    parser.add_option("", flag.letter != 0 ? std::string(1, flag.letter) : "", std::string(flag.name), "", value, "");
  }
  const std::vector<std::string> rewritten = normalized(arguments);
  std::vector<const char*> pointers(rewritten.size());
  std::transform(rewritten.begin(), rewritten.end(), pointers.begin(),
                 [](const std::string& word) { return word.c_str(); });
  try {
    const cxxopts::ParseResult result = parser.parse(static_cast<int>(pointers.size()), pointers.data());
    Words words{.operands = result.unmatched()};
    for (const cxxopts::KeyValue& given : result.arguments()) {
      words.flags.push_back({find_flag(given.key()), given.value()});
    }
    return words;
  } catch (const cxxopts::exceptions::parsing& error) {
    refuse(error.what());
  }
}

}  // namespace frond::cli
