// DXF, for the programs of laser cutters and for CAD.
#pragma once

#include "io/output.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

/// The plan's strokes as polylines, in mm from the page's lower left corner, with a layer for each pen.
void write_dxf(layout::Figure& figure, io::Output& out);

}  // namespace frond::exporting
