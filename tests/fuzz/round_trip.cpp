#include "round_trip.hpp"

#include <sstream>

#include "harness.hpp"
#include "io/decode.hpp"

namespace frond::fuzz {
namespace {

Grammar read_back(const std::string& text) {
  try {
    return parse({.text = io::decode_text(text, "printed")});
  } catch (const Error& error) {
    require(false, error.what(), text);
    throw;
  }
}

/// Nothing when the word is past a limit or holds an undefined value.
std::optional<std::string> word_within_limits(const Grammar& grammar) {
  std::ostringstream out;
  try {
    expand(grammar, out, small_options());
  } catch (const Error&) {
    return std::nullopt;
  }
  return out.str();
}

}  // namespace

void check_round_trip(const Grammar& grammar) {
  const std::string text = grammar.to_lsys();
  const Grammar again = read_back(text);
  require(again.to_lsys() == text, "the printed grammar prints differently", text + "\n" + again.to_lsys());
  require(again.setting("title") == grammar.setting("title"), "the printed grammar has another title", text);
  require(word_within_limits(again) == word_within_limits(grammar), "the printed grammar derives another word", text);
}

}  // namespace frond::fuzz
