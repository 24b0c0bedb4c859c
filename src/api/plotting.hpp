// Joins the plot stage to the writers that take a plan.
#pragma once

#include <optional>
#include <string>

#include "frond/render.hpp"
#include "io/output.hpp"
#include "layout/drawing.hpp"

namespace frond::api {

/// Plans `drawing` and writes it as plotter SVG (`svg`), HP-GL or G-code. `metadata` is an XML element for the SVG
/// to carry, or empty.
void write_plot(const layout::Drawing& drawing, Format format, const std::string& metadata, const Options& options,
                io::Output& out);

/// Plans `drawing` and gives the pen's strokes as a drawing, for the writers that know nothing of pens.
layout::Drawing planned(const layout::Drawing& drawing, const Options& options);

PlotInfo plot_info(const layout::Drawing& drawing, const Options& options);

}  // namespace frond::api
