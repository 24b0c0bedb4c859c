// Fewer points for the same picture, by the Douglas-Peucker algorithm: keep the point that is farthest from the chord,
// and do the same on both sides of it. That is quadratic at worst, so a path is taken in stretches of a fixed length,
// whose ends are always kept. A simplified path may cross itself where the original did not.
#pragma once

#include "layout/drawing.hpp"

namespace frond::layout {

/// Removes points as long as each path stays within `tolerance` px of what it was.
void simplify(Paths& paths, double tolerance);

}  // namespace frond::layout
