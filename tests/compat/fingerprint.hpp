// A grammar's word and picture as a few numbers, which do not depend on how lines are joined, cut or rounded.
#pragma once

#include <array>
#include <string>

#include "frond/frond.hpp"

namespace frond::test {

/// The derived word's length and hash.
std::string word_print(const Grammar& grammar);

/// The page's width and height, then sums over the lines and sums over the fills. Each group has the amount of ink
/// (length or area), and the means of x, y, xy, x², the width and the colour over that ink.
using Geometry = std::array<double, 16>;

Geometry geometry_print(const Grammar& grammar);

}  // namespace frond::test
