// A preview for a terminal.
#pragma once

#include "io/output.hpp"
#include "layout/figure.hpp"

namespace frond::exporting {

/// At most `columns` by `rows` characters.
void write_braille(layout::Figure& figure, int columns, int rows, io::Output& out);

}  // namespace frond::exporting
