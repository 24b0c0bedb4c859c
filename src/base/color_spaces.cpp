// Conversions to sRGB, with the constants of CSS Color Module Level 4. A space is a transfer function, which gives
// linear light, and a matrix.
#include "base/color_spaces.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/srgb.hpp"

namespace frond {
namespace {

/// Rows that take a space's linear coordinates to linear sRGB. Each matrix follows from the chromaticities of the
/// space's primaries and white. The white D50 is adapted to D65 by Bradford's method.
using Matrix = std::array<Coordinates, 3>;

constexpr Matrix srgb_matrix{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
constexpr Matrix xyz_d65_matrix{
    {{3.2409699, -1.5373832, -0.4986108}, {-0.9692436, 1.8759675, 0.0415551}, {0.0556301, -0.2039770, 1.0569715}}};
constexpr Matrix xyz_d50_matrix{
    {{3.1341359, -1.6173860, -0.4906622}, {-0.9787955, 1.9162544, 0.0334429}, {0.0719554, -0.2289768, 1.4053860}}};
constexpr Matrix display_p3_matrix{
    {{1.2249402, -0.2249402, 0}, {-0.0420570, 1.0420570, 0}, {-0.0196376, -0.0786360, 1.0982736}}};
constexpr Matrix a98_rgb_matrix{{{1.3983557, -0.3983557, 0}, {0, 1, 0}, {0, -0.0429290, 1.0429290}}};
constexpr Matrix prophoto_rgb_matrix{
    {{2.0343808, -0.7276358, -0.3067451}, {-0.2288257, 1.2317425, -0.0029168}, {-0.0085588, -0.1532667, 1.1618255}}};
constexpr Matrix rec2020_matrix{
    {{1.6604910, -0.5876411, -0.0728499}, {-0.1245505, 1.1328999, -0.0083494}, {-0.0181508, -0.1005789, 1.1187297}}};

double identity_light(double v) { return v; }
double a98_light(double v) { return std::pow(v, 563.0 / 256); }
double prophoto_light(double v) { return v <= 1.0 / 32 ? v / 16 : std::pow(v, 1.8); }
double rec2020_light(double v) { return v < 0.0812429 ? v / 4.5 : std::pow((v + 0.0992968) / 1.0992968, 1 / 0.45); }

struct PredefinedSpace {
  std::string_view name;
  double (*light)(double);  ///< The transfer function, for a coordinate that is not negative.
  Matrix matrix;
};

constexpr auto predefined_spaces = std::to_array<PredefinedSpace>({
    {"srgb-linear", identity_light, srgb_matrix},
    {"display-p3", srgb_light, display_p3_matrix},
    {"display-p3-linear", identity_light, display_p3_matrix},
    {"a98-rgb", a98_light, a98_rgb_matrix},
    {"prophoto-rgb", prophoto_light, prophoto_rgb_matrix},
    {"rec2020", rec2020_light, rec2020_matrix},
    {"xyz", identity_light, xyz_d65_matrix},
    {"xyz-d65", identity_light, xyz_d65_matrix},
    {"xyz-d50", identity_light, xyz_d50_matrix},
});

Color through_matrix(const Matrix& matrix, const Coordinates& v) {
  const auto times = [&](const Coordinates& row) { return row[0] * v[0] + row[1] * v[1] + row[2] * v[2]; };
  return to_color({times(matrix[0]), times(matrix[1]), times(matrix[2])});
}

/// The colour whose channels are `middle` plus or minus up to `amplitude`, as the hue asks. Each channel is the
/// same trapezoid wave over the twelve 30° steps of the hue, shifted by a third of a turn.
Color around_hue(double degrees, double middle, double amplitude) {
  const double turns = degrees / 360;
  const auto channel = [&](double twelfths) {
    const double k = std::fmod(twelfths + 12 * (turns - std::floor(turns)), 12);
    return to_channel(middle - amplitude * std::clamp(std::min(k - 3, 9 - k), -1.0, 1.0));
  };
  return {channel(0), channel(8), channel(4)};
}

}  // namespace

Color from_hsl(const Coordinates& hsl) {
  const double light = std::clamp(hsl[2], 0.0, 1.0);
  return around_hue(hsl[0], light, std::clamp(hsl[1], 0.0, 1.0) * std::min(light, 1 - light));
}

Color from_hwb(const Coordinates& hwb) {
  const double white = std::max(hwb[1], 0.0);
  const double black = std::max(hwb[2], 0.0);
  if (white + black >= 1) return around_hue(0, white / (white + black), 0);
  return around_hue(hwb[0], (1 + white - black) / 2, (1 - white - black) / 2);
}

Color from_lab(const Coordinates& lab) {
  constexpr double knee = 6.0 / 29;  // Below it, CIELAB is linear and not cubic.
  constexpr double d50_x = 0.9642957;
  constexpr double d50_z = 0.8251046;
  const auto light = [](double f) { return f > knee ? f * f * f : 3 * knee * knee * (f - 4.0 / 29); };
  const double y = (std::clamp(lab[0], 0.0, 100.0) + 16) / 116;
  return through_matrix(xyz_d50_matrix, {d50_x * light(y + lab[1] / 500), light(y), d50_z * light(y - lab[2] / 200)});
}

std::optional<Color> from_predefined(std::string_view space, const Coordinates& coordinates) {
  if (space == "srgb") return Color{to_channel(coordinates[0]), to_channel(coordinates[1]), to_channel(coordinates[2])};
  for (const PredefinedSpace& known : predefined_spaces) {
    if (known.name != space) continue;
    Coordinates linear = coordinates;
    for (double& v : linear) v = std::copysign(known.light(std::abs(v)), v);
    return through_matrix(known.matrix, linear);
  }
  return std::nullopt;
}

}  // namespace frond
