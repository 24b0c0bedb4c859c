// Putting strokes in an order that needs little travel.
#pragma once

#include "plot/device/motion.hpp"
#include "plot/route/trails.hpp"

namespace frond::plot {

/// Keeps the links of `trails` where it finds none better, chooses where each closed stroke starts, and begins at
/// the end nearer `home`. Strokes become one across the gaps that `gap` inks.
Lines order_strokes(Trails trails, const GapCost& gap, Point home, const Options& options);

}  // namespace frond::plot
