#include "base/fail.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace frond {
namespace {

/// The line and a caret under its column. A long line is cut to the part around the column.
std::string excerpt(const Place& place) {
  constexpr int shown = 100;  // Characters, three quarters of them before the column.
  const int first = std::max(1, place.column - shown * 3 / 4);
  std::string line = first > 1 ? "..." : "";
  const std::size_t indent = line.size() + static_cast<std::size_t>(std::max(0, place.column - first));
  std::string_view rest = place.text;
  for (int column = 1; !rest.empty() && column < first + shown; ++column) {
    const std::string_view character = first_character(rest);
    rest.remove_prefix(character.size());
    if (column >= first) line += character;
  }
  if (!rest.empty()) line += "...";
  return "\n  " + printable(line) + (place.column > 0 ? "\n  " + std::string(indent, ' ') + "^" : "");
}

/// The restricted Damerau-Levenshtein distance (optimal string alignment): the fewest insertions, deletions,
/// substitutions and swaps of adjacent bytes. Time and memory are the product of the lengths.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string to_string(const Message& message) {
  constexpr std::array levels{"note", "warning", "error"};
  const Place& place = message.place;
  std::string out = place.file.empty() ? "frond" : printable(place.file);
  if (place.line > 0) out += fmt::format(":{}", place.line);
  if (place.line > 0 && place.column > 0) out += fmt::format(":{}", place.column);
  out += fmt::format(": {}: {}", levels.at(static_cast<std::size_t>(message.level)), printable(message.text));
  if (!place.text.empty()) out += excerpt(place);
  if (!message.fix.empty()) out += "\n  fix: " + printable(message.fix);
  return out;
}

Error::Error(Kind kind, Message message)
    : std::runtime_error(to_string(message)), kind_(kind), message_(std::make_shared<Message>(std::move(message))) {}

std::string nearest(std::string_view word, const std::vector<std::string>& names) {
  constexpr std::size_t longest_name = 64;  // Bounds the cost of the edit distance.
  constexpr std::size_t most_edits = 3;
  // Part of a name is a fair guess at it, unless the part is so short that many names hold it.
  constexpr std::size_t shortest_part = 4;
  constexpr std::size_t edits_for_part = 2;

  if (word.size() > longest_name) return {};
  const std::string lowered = lower(word);
  std::string best;
  const std::size_t allowed = std::min(word.size() / 3 + 1, most_edits);  // One, and one more for every three letters.
  std::size_t least = allowed + 1;
  for (const std::string& name : names) {
    if (name.size() > longest_name) continue;
    std::size_t edits = edit_distance(lowered, lower(name));
    if (edits >= std::max(word.size(), name.size())) continue;  // No better than replacing every letter.
    const bool is_part = word.size() >= shortest_part && name.find(lowered) != std::string::npos;
    if (is_part) edits = std::min(edits, edits_for_part);
    if (edits < least) {
      least = edits;
      best = name;
    }
  }
  return best;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& names, std::string otherwise) {
  const std::string name = nearest(word, names);
  return name.empty() ? std::move(otherwise) : fmt::format("did you mean '{}'?", name);
}

void fail_at(Place place, std::string text, std::string fix) {
  throw Error(Error::Kind::input, {Message::Level::error, std::move(place), std::move(text), std::move(fix)});
}

void fail(Error::Kind kind, std::string text, std::string fix) {
  throw Error(kind, {Message::Level::error, {}, std::move(text), std::move(fix)});
}

void warn(const MessageHandler& handler, Place place, std::string text, std::string fix) {
  if (handler) handler({Message::Level::warning, std::move(place), std::move(text), std::move(fix)});
}

void note(const MessageHandler& handler, Place place, std::string text, std::string fix) {
  if (handler) handler({Message::Level::note, std::move(place), std::move(text), std::move(fix)});
}

}  // namespace frond
