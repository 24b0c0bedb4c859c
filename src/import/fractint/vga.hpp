// Fractint's colours, on its screen and on paper.
#pragma once

#include <array>
#include <string>

namespace frond::importing {

constexpr int vga_colors = 256;
constexpr int vga_white = 15;

/// Red, green and blue, 0 to 255, of a colour in the VGA card's default palette.
std::array<int, 3> vga_color(int index);

/// "#rrggbb": what stands for that colour when the black screen becomes white paper. Greys are inverted, and
/// bright colours are darkened until they show.
std::string vga_ink(int index);

}  // namespace frond::importing
