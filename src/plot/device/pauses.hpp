// Pauses to refill a pen.
#pragma once

#include <vector>

#include "plot/lines.hpp"

namespace frond::plot {

/// Gives the numbers of the strokes before which to pause, so that at most `length` mm is drawn between two pauses.
/// Strokes are cut where that needs it.
std::vector<Index> insert_pauses(Lines& strokes, double length);

}  // namespace frond::plot
