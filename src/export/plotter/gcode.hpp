// G-code for GRBL and Marlin.
#pragma once

#include "io/output.hpp"
#include "layout/drawing.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

/// Absolute mm from the page's lower left corner. G0 travels and G1 draws, and each line names its command.
void write_gcode(layout::Figure& figure, io::Output& out);

/// The same for a drawing that is already on its page.
void write_gcode_drawing(const layout::Drawing& drawing, const Options& options, io::Output& out);

}  // namespace frond::exporting
