#include "plot/device/value.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/fail.hpp"
#include "base/length.hpp"
#include "base/text.hpp"
#include "plot/device/machine_code.hpp"

namespace frond::plot {
namespace {

using Measure = DeviceValue::Measure;

struct DeviceUnit {
  Measure measure;
  std::string_view name;
  double factor;
};

/// The first unit of each measure is that of a bare number.
constexpr std::array<DeviceUnit, 13> device_units{{{Measure::length, "mm", 1},
                                                   {Measure::length, "cm", 10},
                                                   {Measure::length, "in", 25.4},
                                                   {Measure::time, "s", 1},
                                                   {Measure::time, "ms", 0.001},
                                                   {Measure::speed, "mm/s", 1},
                                                   {Measure::speed, "mm/min", 1.0 / 60},
                                                   {Measure::speed, "cm/s", 10},
                                                   {Measure::speed, "in/s", 25.4},
                                                   {Measure::acceleration, "mm/s2", 1},
                                                   {Measure::acceleration, "mm/s^2", 1},
                                                   {Measure::acceleration, "mm/s²", 1},
                                                   {Measure::acceleration, "g", 9806.65}}};

/// The value in lower case with decimal points for decimal commas. "1,500" could be either of two numbers.
std::string with_decimal_points(const DeviceValue& value) {
  std::string text = lower(value.text);
  for (std::size_t at = text.find(','); at != std::string::npos; at = text.find(',', at + 1)) {
    std::size_t first = at;
    std::size_t last = at + 1;
    while (first > 0 && is_digit(text[first - 1])) --first;
    while (last < text.size() && is_digit(text[last])) ++last;
    if (first == at || last == at + 1) continue;
    const bool may_be_thousands = last - at == 4 && at - first <= 3 && text[first] != '0';
    if (may_be_thousands) {
      const std::string whole = text.substr(first, at - first);
      const std::string part = text.substr(at + 1, 3);
      fail_at(value.place, fmt::format("'{},{}' can be read in two ways", whole, part),
              fmt::format("write {0}{1} or {0}.{1}", whole, part));
    }
    text[at] = '.';
  }
  return text;
}

/// Two numbers around an "x", each with or without a unit of length. The first takes the second's.
std::optional<Vec> parse_signed_pair(std::string text) {
  constexpr double largest = 1e7;  // Far beyond any machine, in mm or in plotter units.
  constexpr std::string_view times = "×";
  if (const std::size_t at = text.find(times); at != std::string::npos) text.replace(at, times.size(), "x");
  const std::vector<std::string_view> parts = split(text, 'x');
  if (parts.size() != 2) return std::nullopt;
  std::array<double, 2> sides{};
  double factor = 1;
  for (const int i : {1, 0}) {
    std::string_view part = trim(parts[i]);
    for (const DeviceUnit& unit : device_units) {
      if (unit.measure != Measure::length || !part.ends_with(unit.name)) continue;
      part.remove_suffix(unit.name.size());
      factor = unit.factor;
      break;
    }
    const std::optional<double> side = parse_number(part);
    if (!side || std::abs(*side) * factor > largest) return std::nullopt;
    sides.at(i) = *side * factor;
  }
  return Vec{sides[0], sides[1]};
}

std::optional<Vec> parse_pair(std::string text) {
  const std::optional<Vec> pair = parse_signed_pair(std::move(text));
  return pair && pair->x >= 0 && pair->y >= 0 ? pair : std::nullopt;
}

}  // namespace

void DeviceValue::refuse(std::string_view wanted, std::string fix) const {
  fail_at(place, fmt::format("'{}' needs {}", name, wanted), std::move(fix));
}

double DeviceValue::number(Measure measure, double low, double high) const {
  const std::string plain = with_decimal_points(*this);
  std::optional<double> value = parse_number(plain);
  std::string_view usual;
  std::string units;
  for (const DeviceUnit& unit : device_units) {
    if (unit.measure != measure) continue;
    if (usual.empty()) usual = unit.name;
    units += fmt::format("{}{}", units.empty() ? "the units are " : ", ", unit.name);
    if (value || !plain.ends_with(unit.name)) continue;
    value = parse_number(plain.substr(0, plain.size() - unit.name.size()));
    if (value) *value *= unit.factor;
  }
  if (!value || *value < low || *value > high) {
    refuse(trim(fmt::format("a number from {} to {} {}", low, high, usual)), value ? "" : units);
  }
  return *value;
}

int DeviceValue::whole(int low, int high) const {
  const std::optional<double> value = parse_number(text);
  if (!value || *value < low || *value > high || *value != std::floor(*value)) {
    refuse(fmt::format("a whole number from {} to {}", low, high));
  }
  return static_cast<int>(*value);
}

Vec DeviceValue::size() const {
  std::optional<Vec> pair = parse_pair(with_decimal_points(*this));
  if (const auto named = parse_paper(text); !pair && named && is_letter(text.front())) {
    pair = Vec{named->height, named->width} * (1 / px_per_mm);
  }
  if (!pair || pair->x < 1 || pair->y < 1) refuse("a width and a height, such as 300x218mm, or a paper size");
  return *pair;
}

Vec DeviceValue::offset() const {
  const std::optional<Vec> pair = parse_signed_pair(with_decimal_points(*this));
  if (!pair) refuse("'center', or an x and a y such as 20x30mm");
  return *pair;
}

bool DeviceValue::names_axis(char axis) const {
  std::string axes = lower(text);
  std::erase_if(axes, [](char c) { return c == ' ' || c == ','; });
  if (axes != "none" && axes != "x" && axes != "y" && axes != "xy" && axes != "yx") refuse("x, y, 'x y' or none");
  return axes.find(axis) != std::string::npos;
}

Language DeviceValue::language() const {
  const std::vector<std::string> names{"svg", "hpgl", "grbl", "marlin"};  // In the order of Language.
  const auto found = std::find(names.begin(), names.end(), lower(text));
  if (found == names.end()) refuse("one of svg, hpgl, grbl and marlin", did_you_mean(text, names));
  return static_cast<Language>(found - names.begin());
}

Paper DeviceValue::paper() const {
  const std::string plain = with_decimal_points(*this);
  const std::string example = "write it like this: a4 clip=11040x7721 origin=9.3x3.5mm code=4";
  Paper paper;
  for (const std::string_view word : split(plain, ' ')) {
    if (word.empty()) continue;
    const std::size_t equals = word.find('=');
    const DeviceValue part{word.substr(0, equals), word.substr(equals + 1), place};
    if (paper.name.empty()) {
      const Vec size = DeviceValue{name, word, place}.size();
      paper = {std::string(word), {std::max(size.x, size.y), std::min(size.x, size.y)}};
    } else if (part.name == "code") {
      paper.code = part.whole(0, 127);  // The range of HP-GL's PS instruction.
    } else if (part.name == "clip" || part.name == "origin") {
      const std::optional<Vec> pair = parse_pair(std::string(part.text));
      if (!pair) part.refuse("two numbers around an x", example);
      (part.name == "clip" ? paper.clip : paper.origin) = *pair;
    } else {
      fail_at(place, fmt::format("a paper has no '{}'", part.name), example);
    }
  }
  if (paper.clip.x < 1 || paper.clip.y < 1) refuse("a size and a clip", example);
  return paper;
}

std::string DeviceValue::machine_code() const {
  // GRBL acts on bytes past ASCII at once, wherever they stand, and its line buffer holds 79 characters.
  const bool plain = std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; });
  if (!plain) refuse("plain ASCII text, as machines act on other bytes at once");
  const PenWords longest{256, "lightgoldenrodyellow", "#000000"};
  if (const std::string filled = with_pen(text, longest); filled.size() > longest_machine_line) {
    refuse(
        fmt::format("a line of at most {} characters{}", longest_machine_line, filled == text ? "" : " with any pen"),
        fmt::format("repeat '{}:' for each line", name));
  }
  return std::string(text);
}

}  // namespace frond::plot
