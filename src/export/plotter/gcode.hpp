// G-code for GRBL and Marlin.
#pragma once

#include <string_view>

#include "io/output.hpp"
#include "plot/plan.hpp"

namespace frond::exporting {

/// Absolute mm from the page's lower left corner. G0 travels and G1 draws, and each line names its command.
void write_gcode(const plot::Plan& plan, std::string_view title, const Options& options, io::Output& out);

}  // namespace frond::exporting
