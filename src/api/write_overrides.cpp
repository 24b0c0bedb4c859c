// Guess and check: a changed text is kept only if it parses to the same values as the override gave. So no dialect
// needs a writer of its own. It costs up to five parses an override.
#include <algorithm>
#include <utility>

#include "frond/grammar.hpp"
#include "frond/options.hpp"
#include "import/edits.hpp"

namespace frond {
namespace {

bool same_values(const Grammar& a, const Grammar& b) {
  const auto settings = grammar_settings();
  return std::all_of(settings.begin(), settings.end(),
                     [&](const Setting& setting) { return a.setting(setting.name) == b.setting(setting.name); }) &&
         std::equal(a.parameters().begin(), a.parameters().end(), b.parameters().begin(), b.parameters().end(),
                    [](const Parameter& p, const Parameter& q) { return p.name == q.name && p.value == q.value; });
}

/// Gives `source` the first of `texts` that reads as `wanted` with these options. Returns whether there is one.
bool adopt_text(Source& source, std::vector<std::string> texts, const LoadOptions& options, const Grammar& wanted) {
  Source trial = source;
  for (std::string& text : texts) {
    trial.text = std::move(text);
    try {
      if (!same_values(parse(trial, options), wanted)) continue;
    } catch (const Error&) {
      continue;
    }
    source.text = std::move(trial.text);
    return true;
  }
  return false;
}

}  // namespace

void write_overrides(Source& source, LoadOptions& options) {
  const Grammar wanted = parse(source, options);
  const auto move_into_text = [&](auto overrides, auto guess) {
    const auto pending = options.*overrides;
    for (const auto& [name, value] : pending) {
      LoadOptions without = options;
      without.on_message = {};
      (without.*overrides).erase(name);
      if (adopt_text(source, guess(source.text, name, value), without, wanted)) (options.*overrides).erase(name);
    }
  };
  move_into_text(&LoadOptions::parameters, importing::texts_with_parameter);
  move_into_text(&LoadOptions::settings, importing::texts_with_setting);
}

}  // namespace frond
