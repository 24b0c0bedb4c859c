// The page's polylines with their styles, one to a line. The format is described in docs/formats.md.
#pragma once

#include "io/output.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

void write_json(layout::Figure& figure, io::Output& out);

}  // namespace frond::exporting
