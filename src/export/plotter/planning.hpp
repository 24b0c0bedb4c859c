// Joins the plot stage to the writers: chooses the device, and has the plan made.
#pragma once

#include <string_view>

#include "frond/render.hpp"
#include "layout/drawing.hpp"
#include "layout/figure.hpp"
#include "plot/plan.hpp"

namespace frond::exporting {

/// Whether the options ask for a plan for a pen. Naming a device, pens or paper does, as does all that only a plan has.
inline bool wants_plot(const Options& options) {
  return options.plot || options.show_travel || !options.device.empty() || options.pens > 0 ||
         !options.pen_colors.empty() || options.paper || options.only_pen > 0 || options.pause_every > 0 ||
         options.pen_order != PenOrder::palette;
}

/// The whole drawing, on the page of a plot.
layout::Drawing drawing_for_pen(layout::Figure& figure);

/// The plan for a file in a machine's language. Throws when the device of the options does not read `format`.
/// `usual_device` serves when they name none.
plot::Plan plan_for_machine(const layout::Drawing& drawing, Format format, std::string_view usual_device,
                            const Options& options);

/// The plan for a picture of the plot, which every device can have.
plot::Plan plan_for_any_device(const layout::Drawing& drawing, const Options& options);

/// Plans `drawing` and gives the pen's strokes as a drawing, for the writers that know nothing of pens.
layout::Drawing pen_strokes(const layout::Drawing& drawing, const Options& options);

/// Adds up what a plan costs.
PlotInfo plot_info(const plot::Plan& plan);

}  // namespace frond::exporting
