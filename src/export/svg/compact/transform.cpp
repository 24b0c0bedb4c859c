// It writes each form that SVG has for the map (a matrix, a shift, a shift and a rotation, or a rotation about its
// fixed point), with the fewest decimals that keep the error bound, and takes the shortest.
#include "export/svg/compact/transform.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/number.hpp"

namespace frond::exporting {
namespace {

/// Numbers with no more spaces than it takes to tell them apart.
std::string number_list(std::initializer_list<std::string> numbers) {
  std::string out;
  for (const std::string& one : numbers) out += (out.empty() || one[0] == '-' ? "" : " ") + one;
  return out;
}

/// In radians, or as a share of a scale: the error allowed however small the definition is.
constexpr double largest_turn_error = 0.004;
// Parts of the allowed error. Each stays under what would use it all, since the shift is rounded too.
constexpr double ignored_scale_share = 0.25;
constexpr double matrix_entry_share = 0.7;  // Two entries err at right angles, so about 1 / sqrt(2) each.
constexpr double degrees_per_error = 40;    // 0.7 of the 57.3 degrees in a radian.

constexpr int most_decimals = 12;
/// In user units. A very small rotation has its fixed point too far away to be written exactly.
constexpr double farthest_pivot = 1e9;

/// The ways to write one map. All is in user units.
class TransformForms {
 public:
  TransformForms(const Affine& map, double radius, const SvgGrid& grid)
      : map_(map),
        shift_{map.e / grid.unit, map.f / grid.unit},
        decimals_(grid.decimals),
        tolerance_(std::min(largest_turn_error, grid.tick() / std::max(radius, grid.tick()))) {}

  std::string shortest() const {
    std::string best = matrix();
    const auto consider = [&](std::string form) {
      if (form.size() < best.size()) best = std::move(form);
    };
    const bool mirrors = map_.a * map_.d < map_.b * map_.c;
    const bool scales = std::abs(length({map_.a, map_.b}) - 1) > tolerance_ * ignored_scale_share;
    if (mirrors || scales) return best;

    const double degrees = rounded(std::atan2(map_.b, map_.a) * 180 / std::numbers::pi, tolerance_ * degrees_per_error);
    if (degrees == 0) return position(shift_);
    const std::string turn = " transform=\"rotate(";
    const Vec axis = direction(degrees);
    consider(position(rotated(shift_, {axis.x, -axis.y})) + turn + text(degrees) + ")\"");
    // A rotation and a shift are one rotation about their fixed point. As complex numbers it is shift / (1 - axis).
    const Vec chord{1 - axis.x, axis.y};
    const Vec pivot = rotated(shift_, chord) * (1 / dot(chord, chord));
    if (length(pivot) < farthest_pivot)
      consider(turn + number_list({text(degrees), coordinate(pivot.x), coordinate(pivot.y)}) + ")\"");
    return best;
  }

 private:
  /// With the fewest decimals that keep it within `error`.
  static double rounded(double value, double error) {
    for (int decimals = 0; decimals < most_decimals; ++decimals) {
      const double near = std::round(value * ticks_per_unit(decimals)) / ticks_per_unit(decimals);
      if (std::abs(near - value) <= error) return near;
    }
    return value;
  }
  static std::string text(double value) { return number(value, most_decimals, LeadingZero::drop); }
  std::string coordinate(double value) const { return number(value, decimals_, LeadingZero::drop); }

  std::string position(Vec at) const {
    const std::string x = coordinate(at.x);
    const std::string y = coordinate(at.y);
    return (x == "0" ? "" : " x=\"" + x + '"') + (y == "0" ? "" : " y=\"" + y + '"');
  }

  std::string matrix() const {
    const auto factor = [&](double value) { return text(rounded(value, tolerance_ * matrix_entry_share)); };
    return " transform=\"matrix(" +
           number_list({factor(map_.a), factor(map_.b), factor(map_.c), factor(map_.d), coordinate(shift_.x),
                        coordinate(shift_.y)}) +
           ")\"";
  }

  Affine map_;
  Vec shift_;
  int decimals_;
  double tolerance_;  ///< The error allowed in a turn, in radians, and in a scale.
};

}  // namespace

std::string transform_attributes(const Affine& map, double radius, const SvgGrid& grid) {
  return TransformForms(map, radius, grid).shortest();
}

}  // namespace frond::exporting
