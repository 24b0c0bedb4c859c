// Björn Ottosson's Oklab, a colour space in which equal distances look about equally different.
#pragma once

#include "base/srgb.hpp"

namespace frond {

struct Oklab {
  double lightness;  ///< From 0 for black to 1 for white.
  double a;          ///< From green to red.
  double b;          ///< From blue to yellow.
};

/// Alpha is left out.
Oklab to_oklab(Color color);

/// Channels are outside 0 to 1 when sRGB does not have the colour.
LinearRgb to_linear(const Oklab& color);

/// How different two colours look. About 0.02 can just be seen.
double color_distance(const Oklab& one, const Oklab& other);

}  // namespace frond
