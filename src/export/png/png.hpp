// PNG: the picture of the SVG, as pixels.
#pragma once

#include "io/output.hpp"
#include "layout/figure.hpp"
#include "layout/sheet/drawer.hpp"

namespace frond::exporting {

/// Throws when the grammar states a page that would have too many pixels.
void check_png(const grammar::System& system, const Options& options);

void write_png(layout::Figure& figure, io::Output& out);
void write_png_sheet(layout::SheetDrawer& drawer, io::Output& out);

}  // namespace frond::exporting
