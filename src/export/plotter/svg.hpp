// SVG as the AxiDraw software, saxi and vpype read it.
#pragma once

#include <string_view>

#include "export/plotter/planning.hpp"
#include "frond/options.hpp"
#include "io/output.hpp"

namespace frond::exporting {

/// In mm, with a numbered layer a pen and no background. `metadata` is an XML element to carry, or empty.
void write_plot_svg(const PlotJob& job, std::string_view metadata, const Options& options, io::Output& out);

}  // namespace frond::exporting
