#include "base/length.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "base/text.hpp"

namespace frond {
namespace {

struct Unit {
  std::string_view name;
  double px;
};
constexpr std::array<Unit, 5> units{
    {{"px", 1}, {"pt", px_per_pt}, {"mm", px_per_mm}, {"cm", 10 * px_per_mm}, {"in", 96}}};

struct NamedPaper {
  std::string_view name;
  double width_mm;
  double height_mm;
};
constexpr std::array<NamedPaper, 10> papers{{{"a0", 841, 1189},
                                             {"a1", 594, 841},
                                             {"a2", 420, 594},
                                             {"a3", 297, 420},
                                             {"a4", 210, 297},
                                             {"a5", 148, 210},
                                             {"a6", 105, 148},
                                             {"letter", 215.9, 279.4},
                                             {"legal", 215.9, 355.6},
                                             {"tabloid", 279.4, 431.8}}};

const Unit* unit_of(std::string_view text) {
  for (const Unit& unit : units) {
    if (text.ends_with(unit.name)) return &unit;
  }
  return nullptr;
}

}  // namespace

std::optional<double> parse_length(std::string_view text) {
  std::string number = lower(trim(text));
  const Unit* unit = unit_of(number);
  if (unit != nullptr) number.resize(number.size() - unit->name.size());
  const std::optional<double> value = parse_number(number);
  if (!value) return std::nullopt;
  const double px = *value * (unit != nullptr ? unit->px : 1);
  return std::isfinite(px) ? std::optional(px) : std::nullopt;
}

std::optional<double> parse_angle(std::string_view text) {
  // "grad" is tried before "rad", which it ends in.
  constexpr std::array<std::pair<std::string_view, double>, 5> angle_units{
      {{"deg", 1}, {"grad", 0.9}, {"rad", 180 / std::numbers::pi}, {"turn", 360}, {"", 1}}};
  const std::string angle = lower(trim(text));
  for (const auto& [unit, degrees] : angle_units) {
    if (!angle.ends_with(unit)) continue;
    const std::optional<double> value = parse_number(angle.substr(0, angle.size() - unit.size()));
    if (value && std::isfinite(*value * degrees)) return *value * degrees;
  }
  return std::nullopt;
}

std::optional<PaperSize> parse_paper(std::string_view text) {
  std::string name = lower(trim(text));
  for (const NamedPaper& paper : papers) {
    if (name == paper.name) return PaperSize{paper.width_mm * px_per_mm, paper.height_mm * px_per_mm, true};
  }
  constexpr std::string_view times = "×";
  if (const std::size_t at = name.find(times); at != std::string::npos) name.replace(at, times.size(), "x");
  std::size_t by = name.find('x');
  // The x of "px" is not the one between the sides.
  if (by != std::string::npos && by > 0 && name[by - 1] == 'p') by = name.find('x', by + 1);
  if (by == std::string::npos) return std::nullopt;
  std::string first(trim(std::string_view(name).substr(0, by)));
  const Unit* unit = unit_of(name);
  if (unit != nullptr && unit_of(first) == nullptr) first += unit->name;
  const std::optional<double> width = parse_length(first);
  const std::optional<double> height = parse_length(name.substr(by + 1));
  if (!width || !height || *width <= 0 || *height <= 0) return std::nullopt;
  return PaperSize{*width, *height, unit != nullptr && unit->name != "px"};
}

std::vector<std::string> paper_names() {
  std::vector<std::string> names;
  names.reserve(papers.size());
  for (const NamedPaper& paper : papers) names.emplace_back(paper.name);
  return names;
}

}  // namespace frond
