// The VGA card's default palette, which Fractint draws with: 16 CGA colours, 16 greys, 216 hues, and 8 blacks.
#include "import/fractint/vga.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>

namespace frond::importing {
namespace {

using Rgb = std::array<int, 3>;

/// The 16 colours of the CGA card: a bit for each of blue, green, red and brightness. Dark yellow is brown.
Rgb cga_levels(int index) {
  const int bright = index / 8 * 21;
  return {index / 4 % 2 * 42 + bright, index == 6 ? 21 : index / 2 % 2 * 42 + bright, index % 2 * 42 + bright};
}

/// Nine wheels of 24 hues that start at blue: three brightnesses, each in three saturations.
Rgb wheel_levels(int index) {
  constexpr std::array<std::array<int, 5>, 9> ramps{{{0, 16, 31, 47, 63},
                                                     {31, 39, 47, 55, 63},
                                                     {45, 49, 54, 58, 63},
                                                     {0, 7, 14, 21, 28},
                                                     {14, 17, 21, 24, 28},
                                                     {20, 22, 24, 26, 28},
                                                     {0, 4, 8, 12, 16},
                                                     {8, 10, 12, 14, 16},
                                                     {11, 12, 13, 15, 16}}};
  // A channel is full within 4 hues of its peak, and falls to its lowest over the next 4.
  const auto level = [&](int peak) {
    const int away = std::abs((index - peak + 36) % 24 - 12);
    return ramps.at(index / 24).at(std::clamp(8 - away, 0, 4));
  };
  return {level(8), level(16), level(0)};
}

/// The card has six bits a channel.
Rgb vga_levels(int index) {
  constexpr std::array greys{0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63};
  assert(index >= 0 && index < vga_colors);
  if (index < 16) return cga_levels(index);
  if (index < 32) return {greys.at(index - 16), greys.at(index - 16), greys.at(index - 16)};
  return index < 248 ? wheel_levels(index - 32) : Rgb{};
}

}  // namespace

std::array<int, 3> vga_color(int index) {
  Rgb color = vga_levels(index);
  for (int& level : color) level = level * 4 + level / 16;  // Six bits to eight, so that 63 is 255.
  return color;
}

std::string vga_ink(int index) {
  // Colour 0 is the screen itself, and entries use it for lines that should hardly show.
  if (index == 0) return "#c8c8c8";
  constexpr double lightest = 150;  // The luma, of 255, above which a line is faint on white paper.
  Rgb color = vga_color(index);
  if (color[0] == color[1] && color[1] == color[2]) {
    color.fill(static_cast<int>(std::lround((255 - color[0]) * lightest / 255)));
  } else if (const double luma = 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2]; luma > lightest) {
    // A little of the excess stays, so that a bright colour still differs from its dark twin.
    const double scale = (lightest + (luma - lightest) / 6) / luma;
    for (int& level : color) level = static_cast<int>(std::lround(level * scale));
  }
  return fmt::format("#{:02x}{:02x}{:02x}", color[0], color[1], color[2]);
}

}  // namespace frond::importing
