// Where the pictures and words of a sheet go. All is in px, with y down.
#pragma once

#include <optional>
#include <vector>

#include "base/geometry.hpp"
#include "base/length.hpp"
#include "frond/render.hpp"
#include "layout/sheet/caption.hpp"

namespace frond::layout {

struct SheetCell {
  Box frame;  ///< Of the picture. All are of one size.
  Caption label;
};

struct SheetLayout {
  Page page;
  bool physical = false;
  Caption heading;
  std::vector<SheetCell> cells;
  Style border;  ///< Around each frame.
};

/// Without `paper` the page grows with the number of cells. `aspect` is the pictures' usual width over height.
/// Throws when the paper has no room.
SheetLayout lay_out(const Sheet& sheet, std::optional<PaperSize> paper, std::optional<double> margin, double aspect);

}  // namespace frond::layout
