// The area that a drawing inks.
#pragma once

#include "layout/drawing.hpp"
#include "plot/cut/rings.hpp"

namespace frond::plot::cut {

/// All ink but what later marks in the paper's colour mask, cut at the edge of a zoom. Its edge is about two units
/// inside the true one, so that marks which meet only in a point are apart, and none which share an edge are.
Rings inked_area(const layout::Drawing& drawing, const Options& options);

}  // namespace frond::plot::cut
