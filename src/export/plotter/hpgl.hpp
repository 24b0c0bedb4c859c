// HP-GL, as the HP 7475A and its kin read it.
#pragma once

#include "export/plotter/planning.hpp"
#include "io/output.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

/// One short instruction a line, in absolute plotter units.
void write_hpgl(layout::Figure& figure, io::Output& out);

/// The same for a drawing that is already on its page.
void write_hpgl_job(const PlotJob& job, const Options& options, io::Output& out);

}  // namespace frond::exporting
