// An SVG that draws itself, with CSS alone. Whatever ignores or blocks the CSS shows the finished picture.
#pragma once

#include "export/svg/document.hpp"
#include "io/output.hpp"
#include "layout/fit.hpp"

namespace frond::exporting {

/// The figure's options must ask for an animation.
void write_animated(layout::Figure& figure, const layout::Fit& fit, const SvgFrame& frame, io::Output& out);

}  // namespace frond::exporting
