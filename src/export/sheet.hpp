// Writing a sheet: its pictures come one at a time, so that only one is ever in memory.
#pragma once

#include <functional>

#include "export/svg/compact/marks.hpp"
#include "io/output.hpp"
#include "layout/sheet/grid.hpp"

namespace frond::exporting {

struct Miniature {
  layout::Drawing drawing;  ///< Its page has the shape of the cell's frame, but may be larger.
  Tightness tightness;
};

/// Gives nothing for a blank cell.
using CellDrawer = std::function<std::optional<Miniature>(std::size_t cell)>;

void write_svg_sheet(const layout::SheetLayout& sheet, const CellDrawer& draw, io::Output& out);

/// Words are in Helvetica, which lacks all but Western European letters. `options` is told of any that are lost.
void write_pdf_sheet(const layout::SheetLayout& sheet, const CellDrawer& draw, const Options& options, io::Output& out);

}  // namespace frond::exporting
