#include "cli/usage.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "frond/error.hpp"

namespace frond::cli {

void refuse(std::string text, std::string fix) {
  throw Error(Error::Kind::usage, {.text = std::move(text), .fix = std::move(fix)});
}

std::string quote(std::string_view word) {
  constexpr std::size_t longest = 80;
  return fmt::format("'{}{}'", word.substr(0, longest), word.size() > longest ? "..." : "");
}

std::string one_of(const std::vector<std::string>& words) {
  if (words.size() < 2) return fmt::format("{}", fmt::join(words, ""));
  return fmt::format("{} or {}", fmt::join(words.begin(), words.end() - 1, ", "), words.back());
}

std::string suggest(std::string_view word, const std::vector<std::string>& names, std::string otherwise) {
  const std::string name = nearest(word, names);
  return name.empty() ? std::move(otherwise) : fmt::format("did you mean '{}'?", name);
}

std::string_view without_spaces(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::optional<double> number_in(std::string_view text) {
  text = without_spaces(text);
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::invalid_argument || end != text.data() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

std::pair<std::string, std::string> name_and_value(std::string_view flag, std::string_view text,
                                                   std::string_view example) {
  const std::size_t equals = text.find('=');
  const std::string_view name = without_spaces(text.substr(0, equals));
  const std::string_view value = equals == std::string_view::npos ? "" : without_spaces(text.substr(equals + 1));
  if (name.empty() || value.empty()) {
    refuse(fmt::format("--{} takes a name, = and a value, not {}", flag, quote(text)),
           fmt::format("for example --{} {}", flag, example));
  }
  return {std::string(name), std::string(value)};
}

}  // namespace frond::cli
