// From a drawing to the lines that a cutter follows.
#pragma once

#include "frond/options.hpp"
#include "layout/drawing.hpp"
#include "plot/lines.hpp"

namespace frond::plot::cut {

/// The edges of all ink. Each is closed, passes no point twice, and comes after all that lie inside it. Seen on the
/// page, the edge of a piece runs clockwise and that of a hole the other way.
/// Warns when the piece would fall apart, and throws when there is nothing to cut.
Lines outlines(const layout::Drawing& drawing, const Options& options);

}  // namespace frond::plot::cut
