// HP-GL, as the HP 7475A and its kin read it.
#pragma once

#include "io/output.hpp"
#include "plot/plan.hpp"

namespace frond::exporting {

/// One short instruction a line, in absolute plotter units. The plan must be within the device's reach.
void write_hpgl(const plot::Plan& plan, const Options& options, io::Output& out);

}  // namespace frond::exporting
