// The area that a round pen covers along a path, as contours to fill.
#pragma once

#include <optional>
#include <span>

#include "shape/shape.hpp"

namespace frond::shapes {

/// Contours whose fill, by the nonzero rule, is the stroke of `contours` with round caps and joins, to within about
/// `tolerance`. Nothing if that takes more than about `most_curves` lines and curves.
std::optional<std::vector<Contour>> stroke_outline(std::span<const Contour> contours, double width, double tolerance,
                                                   std::size_t most_curves);

/// How far the contour's stroke could reach beyond a round one, in widths: at its ends unless caps are round, and at
/// its corners unless joins are.
double overhang_of(const Contour& contour, bool round_caps, bool round_joins);

}  // namespace frond::shapes
