// Feeding the writers that take a stream of paths.
#pragma once

#include <functional>
#include <optional>

#include "export/plotter/planning.hpp"
#include "frond/render.hpp"
#include "layout/drawing.hpp"
#include "layout/figure.hpp"
#include "layout/routes/stream.hpp"

namespace frond::exporting {

/// Fits the figure to its page, and sends it to `receiver`. With `--plot` it sends the pen's strokes instead, and
/// gives their cost.
std::optional<PlotSummary> send(layout::Figure& figure, layout::Receiver& receiver,
                                layout::Order order = layout::Order::tidy);

/// For files that go to a cutter as pictures. A laser's driver cuts a hairline and engraves any wider line, so that is
/// the pen of `--outline`, unless `--plot` asks for a real one.
Options with_hairlines(Options options);

/// As `send`, with those hairlines.
void send_for_print(layout::Figure& figure, layout::Receiver& receiver);

/// For writers that have no curves: gives `take` the batch in one or more parts, with each stamp flattened to
/// polylines within `tolerance` px.
void flatten_batch(const layout::Paths& batch, const layout::Scene& scene, double tolerance,
                   const std::function<void(const layout::Paths&)>& take);

}  // namespace frond::exporting
