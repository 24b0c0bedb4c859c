// A small web page around an inline SVG element, which fills the window.
#pragma once

#include "io/output.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

void write_html(layout::Figure& figure, io::Output& out);

}  // namespace frond::exporting
