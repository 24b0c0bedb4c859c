// Fewer points for the same picture.
#pragma once

#include "layout/drawing.hpp"

namespace frond::layout {

/// Removes points as long as each path stays within `tolerance` px of what it was (Douglas and Peucker's method).
void simplify(Paths& paths, double tolerance);

}  // namespace frond::layout
