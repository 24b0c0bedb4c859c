// Drawing into a caller's `Sink`.
#pragma once

#include "frond/sink.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

/// Gives `sink` the batches in the turtle's order, with stamps flattened.
void draw_to_sink(layout::Figure& figure, Sink& sink);

}  // namespace frond::exporting
