// A plan as a picture.
#pragma once

#include "layout/drawing.hpp"
#include "plot/plan.hpp"

namespace frond::plot {

inline constexpr Color travel_color{0xff, 0x2d, 0x95};
inline constexpr double travel_width = 0.15;  ///< In mm.

/// The pen-up moves between the strokes of each pen.
Lines travel_of(const Plan& plan);

/// The pens' strokes, and then the travel if it is wanted, on the page of `scene` without its background.
layout::Drawing as_drawing(const Plan& plan, const layout::Scene& scene, bool show_travel);

}  // namespace frond::plot
