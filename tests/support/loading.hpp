// Loading a text and seeing what came of it.
#pragma once

#include <gmock/gmock.h>

#include <sstream>
#include <string>
#include <vector>

#include "frond/frond.hpp"
#include "import/translate.hpp"

namespace frond::test {

using testing::HasSubstr;
using testing::IsEmpty;

struct Loaded {
  Grammar grammar;
  std::string messages;  ///< Notes and warnings, as they would be printed.
};

inline Loaded load_text(const std::string& text, LoadOptions options = {}) {
  std::string messages;
  options.on_message = [&](const Message& message) { messages += to_string(message) + "\n"; };
  const Grammar grammar = parse({.text = text, .name = "in"}, options);
  return {grammar, messages};
}

inline std::string word_of(const Grammar& grammar) {
  std::ostringstream out;
  expand(grammar, out);
  return out.str();
}

/// The lines that the parser is given, without comments and blank lines, joined by " | ".
inline std::string translated(const std::string& text, const LoadOptions& options = {}) {
  std::string out;
  for (const grammar::Line& line : importing::translate({.text = text, .name = "in"}, options).lines) {
    if (!line.text.empty() && !line.text.starts_with("# ")) out += (out.empty() ? "" : " | ") + line.text;
  }
  return out;
}

/// The error as it would be printed, or nothing if the text loads.
inline std::string refusal_of(const std::string& text, const LoadOptions& options = {}) {
  try {
    parse({.text = text, .name = "in"}, options);
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

}  // namespace frond::test
