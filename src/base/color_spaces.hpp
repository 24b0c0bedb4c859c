// The colour spaces of CSS Color Module Level 4, each as a conversion to sRGB.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "frond/sink.hpp"

namespace frond {

using Coordinates = std::array<double, 3>;

/// The hue is in degrees, and the others are shares of 1.
Color from_hsl(const Coordinates& hsl);
Color from_hwb(const Coordinates& hwb);

/// CIE L*a*b* with the white D50. Lightness is from 0 to 100.
Color from_lab(const Coordinates& lab);

/// A space that `color()` names, such as "display-p3" or "xyz". Nothing for an unknown name.
std::optional<Color> from_predefined(std::string_view space, const Coordinates& coordinates);

}  // namespace frond
