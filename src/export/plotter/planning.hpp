// Joins the plot stage to the writers: chooses the device and the page, and has the plan made.
#pragma once

#include <string>
#include <vector>

#include "frond/render.hpp"
#include "layout/drawing.hpp"
#include "layout/figure.hpp"
#include "layout/fit.hpp"
#include "plot/plan.hpp"

namespace frond::exporting {

/// The flags that are set and that ask for a plan for a pen. Naming a device, pens or paper does, as does all that only
/// a plan has.
std::vector<std::string> plot_flags(const Options& options);

inline bool wants_plot(const Options& options) { return !plot_flags(options).empty(); }

/// All that a plan is made from.
struct PlotJob {
  plot::Device device;
  plot::BedLimit bed_limit = plot::BedLimit::check;
  layout::Paper paper;  ///< What the drawing was fitted to.
  layout::Drawing drawing;
};

/// A job that has only its device: that of the options, or else the usual one for `format`. Throws when that is a
/// machine's language which the device does not read. Other formats are pictures of the plot, which any device can
/// have.
PlotJob empty_job(Format format, const Options& options);

/// Sets `job.paper`, and fits the figure to it. Where the device cannot reach the ink, the margin is raised, and a page
/// that is too large gives way to the device's largest. Neither happens to a value that a flag gave.
layout::Fit fit_to_device(const layout::Figure& figure, PlotJob& job);

/// With the whole drawing, on a page that suits the device.
PlotJob plot_job(layout::Figure& figure, Format format = Format::svg);

plot::Plan plan_of(const PlotJob& job, const Options& options);

/// Plans the job and gives the pen's strokes as a drawing, for the writers that know nothing of pens.
layout::Drawing pen_strokes(const PlotJob& job, const Options& options);

/// Adds up what a plan costs.
PlotInfo plot_info(const plot::Plan& plan);

/// What is told of a plot once it is drawn.
struct PlotSummary {
  PlotInfo info;
  layout::Paper paper;
};

}  // namespace frond::exporting
