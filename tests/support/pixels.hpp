// Pictures as real readers show them.
#pragma once

#include <vector>

#include "frond/frond.hpp"

namespace frond::test {

/// How dark each pixel is, from 0 to 255, as poppler shows a PDF and as librsvg shows an SVG.
std::vector<int> darkness(const Grammar& grammar, Format format, const Options& options = {});

}  // namespace frond::test
