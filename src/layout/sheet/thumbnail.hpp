// The picture in one cell of a sheet.
#pragma once

#include <cstddef>
#include <memory>
#include <utility>

#include "layout/drawing.hpp"
#include "layout/figure.hpp"
#include "layout/fit.hpp"

namespace frond::layout {

/// A cell that has been derived and measured. It owns its options, since each cell gets a level of detail of its own.
struct CellFigure {
  CellFigure(const grammar::System& system, Options run) : options(std::move(run)), figure(system, options) {}

  Options options;
  Figure figure;
};

struct Thumbnail {
  std::unique_ptr<CellFigure> source;
  Fit fit;
  Drawing drawing;  ///< Its page has the shape of the cell's frame, but may be larger. The writer scales it down.
};

/// Draws one of the `cells` pictures of a sheet, for `frame`.
Thumbnail draw_thumbnail(std::unique_ptr<CellFigure> cell, const Box& frame, std::size_t cells);

}  // namespace frond::layout
