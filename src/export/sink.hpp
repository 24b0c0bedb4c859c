// Drawing into a caller's `Sink`.
#pragma once

#include <optional>

#include "export/plotter/planning.hpp"
#include "frond/render.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

/// Gives `sink` the batches in the turtle's order, with stamps flattened. Of a plot, it gives the cost.
std::optional<PlotSummary> draw_to_sink(layout::Figure& figure, Sink& sink);

}  // namespace frond::exporting
