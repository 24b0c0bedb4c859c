// Commands are read only as far as their words: a letter and a number each. Macros of the firmware are not seen into.
#include "plot/device/machine_code.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>
#include <vector>

#include "base/text.hpp"

namespace frond::plot {
namespace {

/// The words of one line of G-code.
class GcodeWords {
 public:
  GcodeWords(std::string_view line, Language language) {
    const std::string code = lower(line.substr(0, line.find(';')));
    // Marlin takes one command a line, and what follows an M command may be a message.
    if (language == Language::marlin && code.starts_with('m')) return;
    bool in_comment = false;
    for (const char c : code) {
      if (c == '(' || c == ')') in_comment = c == '(';
      if (in_comment) continue;
      if (is_letter(c)) words_.emplace_back(c, "");
      if ((is_digit(c) || c == '.') && !words_.empty()) words_.back().second += c;
    }
  }

  bool moves_across() const {
    if (sets_zero()) return false;
    return has('x') || has('y') || (goes_to_stored_place() && !has('z'));
  }

  bool moves_z() const { return !sets_zero() && (has('z') || (goes_to_stored_place() && !has('x') && !has('y'))); }
  bool sets_z_zero() const { return sets_zero() && has('z'); }
  bool has_z() const { return has('z'); }

  /// To inches or to relative moves, in which the commands for the pen would mean something else.
  bool changes_mode() const { return has_g({20, 91}); }

 private:
  bool sets_zero() const { return has_g({10, 92}); }
  bool goes_to_stored_place() const { return has_g({27, 28, 29, 30}); }  // Parking, homing and probing the bed.

  bool has(char letter) const {
    return std::any_of(words_.begin(), words_.end(), [&](const auto& word) { return word.first == letter; });
  }

  bool has_g(std::initializer_list<double> numbers) const {
    return std::any_of(words_.begin(), words_.end(), [&](const auto& word) {
      return word.first == 'g' &&
             std::count(numbers.begin(), numbers.end(), parse_number(word.second).value_or(-1)) > 0;
    });
  }

  std::vector<std::pair<char, std::string>> words_;
};

/// Whether `code` sets the zero of Z at the height that it starts with.
bool zeroes_height(const MachineCode& code, Language language) {
  for (const std::string& line : code) {
    const GcodeWords words(line, language);
    if (words.moves_z()) return false;
    if (words.sets_z_zero()) return true;
  }
  return false;
}

}  // namespace

std::string with_pen(std::string_view line, const PenWords& pen) {
  const std::string number = std::to_string(pen.number);
  const std::initializer_list<std::pair<std::string_view, std::string_view>> fields{
      {"{pen}", number}, {"{color}", pen.color}, {"{colour}", pen.color}, {"{hex}", pen.hex}};
  std::string filled(line);
  for (const auto& [name, value] : fields) {
    for (std::size_t at = filled.find(name); at != std::string::npos; at = filled.find(name, at + value.size())) {
      filled.replace(at, name.size(), value);
    }
  }
  return filled;
}

StartCode split_start(const Device& device) {
  StartCode start;
  for (const std::string& line : device.start) {
    const bool jogs = lower(line).starts_with("$j");
    if (line.starts_with('$') && !jogs) {
      start.system.push_back(line);
      continue;
    }
    const GcodeWords words(line, device.language);
    const bool moving = !start.moving.empty() || words.moves_across() || words.changes_mode();
    (moving ? start.moving : start.still).push_back(line);
  }
  const bool lifts_by_z = std::any_of(device.pen_up.begin(), device.pen_up.end(), [&](const std::string& line) {
    return GcodeWords(line, device.language).has_z();
  });
  start.needs_height = lifts_by_z && zeroes_height(start.moving, device.language);
  return start;
}

}  // namespace frond::plot
