// G-code for GRBL and Marlin.
#pragma once

#include "export/plotter/planning.hpp"
#include "io/output.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

/// In absolute mm. G0 travels and G1 draws, and each line names its command.
void write_gcode(layout::Figure& figure, io::Output& out);

/// The same for a drawing that is already on its page.
void write_gcode_job(const PlotJob& job, const Options& options, io::Output& out);

}  // namespace frond::exporting
