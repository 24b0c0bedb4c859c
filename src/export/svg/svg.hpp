// The SVG formats, and the choice among the kinds of SVG: flat, compact, animated, or for a plotter.
#pragma once

#include "export/svg/document.hpp"
#include "io/output.hpp"
#include "layout/figure.hpp"
#include "layout/fit.hpp"
#include "layout/sheet/drawer.hpp"

namespace frond::exporting {

void write_svg(layout::Figure& figure, io::Output& out);
void write_svgz(layout::Figure& figure, io::Output& out);

void write_svg_sheet(layout::SheetDrawer& drawer, io::Output& out);
void write_svgz_sheet(layout::SheetDrawer& drawer, io::Output& out);

/// Flat, compact or animated, as the figure's options ask. Not for plotters.
void write_web_svg(layout::Figure& figure, const layout::Fit& fit, SvgFrame frame, io::Output& out);

}  // namespace frond::exporting
