// Pictures as real readers show them.
#pragma once

#include <string_view>
#include <vector>

#include "frond/frond.hpp"

namespace frond::test {

struct Bitmap {
  int width = 0;
  int height = 0;
  std::vector<Color> pixels;  ///< Row by row.

  Color at(int x, int y) const { return pixels.at(static_cast<std::size_t>(y) * width + x); }
};

/// As libpng reads it.
Bitmap read_png(std::string_view file);

/// As librsvg shows an SVG, magnified `zoom` times.
Bitmap read_svg(std::string_view file, double zoom = 1);

/// How dark each pixel is, from 0 to 255, on white: as poppler shows a PDF, librsvg an SVG and libpng a PNG.
std::vector<int> darkness(const Grammar& grammar, Format format, const Options& options = {});

}  // namespace frond::test
