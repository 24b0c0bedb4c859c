// The PDF formats.
#pragma once

#include "io/output.hpp"
#include "layout/figure.hpp"
#include "layout/sheet/drawer.hpp"

namespace frond::exporting {

void write_pdf(layout::Figure& figure, io::Output& out);

/// Only the operators of a content stream, in points from the lower left, between q and Q. They need no resources, so
/// colours lose their alpha, with a warning.
void write_pdf_path(layout::Figure& figure, io::Output& out);

/// Words are in Helvetica, which lacks all but Western European letters. It warns when any are lost.
void write_pdf_sheet(layout::SheetDrawer& drawer, io::Output& out);

}  // namespace frond::exporting
