// Between the bytes of a Color and amounts of light.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "frond/sink.hpp"

namespace frond {

/// Red, green and blue of sRGB, in proportion to light. White is 1, 1, 1.
using LinearRgb = std::array<double, 3>;

/// The byte for a share from 0 to 1. A share outside that is clipped.
inline std::uint8_t to_channel(double share) {
  return share > 0 ? static_cast<std::uint8_t>(std::lround(std::min(share, 1.0) * 255)) : 0;
}

/// The light that a channel of sRGB stands for, both from 0 to 1.
inline double srgb_light(double share) {
  return share <= 0.04045 ? share / 12.92 : std::pow((share + 0.055) / 1.055, 2.4);
}

inline LinearRgb to_linear(Color color) {
  return {srgb_light(color.red / 255.0), srgb_light(color.green / 255.0), srgb_light(color.blue / 255.0)};
}

/// The opaque colour. Outside the gamut each channel is clipped, as Chromium does for an sRGB screen.
inline Color to_color(const LinearRgb& rgb) {
  const auto channel = [](double light) {
    return to_channel(light <= 0.0031308 ? light * 12.92 : 1.055 * std::pow(light, 1 / 2.4) - 0.055);
  };
  return {channel(rgb[0]), channel(rgb[1]), channel(rgb[2])};
}

}  // namespace frond
