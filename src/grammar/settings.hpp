// The settings of a grammar, and the one table that names, describes and reads them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/color.hpp"
#include "base/length.hpp"
#include "frond/options.hpp"
#include "grammar/expression/parser.hpp"

namespace frond::grammar {

enum class ColorBy { turtle, depth, order, distance };
enum class Orientation { unstated, portrait, landscape };

/// One of the two is given, and the other is 0.
struct TrunkWidth {
  double px = 0;
  double steps = 0;
};

/// Angles are degrees and lengths px. What is optional has a default that depends on other things.
struct Settings {
  std::string title;
  std::string description;
  std::optional<double> iterations;
  bool sequential = false;
  Key seed = 0;

  std::vector<Point> initiator;
  std::vector<double> generator;
  std::optional<double> generator_scale;

  std::optional<double> angle;
  double step = 1;
  double heading = 90;
  double angle_jitter = 0;
  double step_jitter = 0;
  double branch_scale = 1;
  double step_scale = 0.5;
  double width_scale = 0.7;
  std::array<double, 3> tropism{};
  double elasticity = 0;
  std::array<double, 2> camera{};

  bool stamps = true;
  std::optional<CssColor> stroke;
  std::optional<double> stroke_width;
  std::optional<CssColor> fill;
  std::optional<Color> background;
  std::vector<CssColor> palette;
  ColorBy color_by = ColorBy::turtle;
  bool blend = false;
  std::int32_t blend_stride = 1;  ///< Every so many colours of `palette` is one that was given. The rest are blends.

  bool width_by_load = false;
  std::optional<TrunkWidth> trunk_width;
  double load_power = 2;
  bool taper = false;
  double smooth = 0;
  std::optional<double> clearance;

  std::optional<PaperSize> page;
  Orientation page_orientation = Orientation::unstated;  ///< As `page` says it. Later stages need only `landscape`.
  bool landscape = false;
  std::optional<double> margin;
};

/// The setting with this name, in lower case, or null.
const Setting* find_setting(std::string_view name);

std::vector<std::string> setting_names();

/// Whether the setting came after version 1 of the language, whose texts may use its name for a symbol or a number.
bool is_later_setting(std::string_view name);

/// Reads the value of the setting that `in` is over, and gives it back as text with numbers worked out.
/// The axiom and lists of symbols are left for the parser of words.
std::string read_setting(Scanner in, Calculator calculator, Settings& settings);

/// The value of `page`, such as "a4 landscape", in its two parts.
struct PageText {
  std::string_view size;
  Orientation orientation = Orientation::unstated;
};
PageText split_page(std::string_view value);

}  // namespace frond::grammar
