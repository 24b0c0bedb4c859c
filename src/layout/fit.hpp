// Fitting a figure to its page: one scale for both axes, the largest at which all ink is inside the margins.
//
// Widths in px do not scale with the drawing, so the size of the ink is a convex, piecewise linear function of the
// scale. Newton's method solves it exactly, since each step lands on another piece or on the answer.
#pragma once

#include <memory>
#include <optional>

#include "branch/wood.hpp"
#include "layout/drawing.hpp"
#include "layout/figure.hpp"

namespace frond::layout {

/// Which page to fit to. What is not given here comes from the grammar, or else from the defaults.
struct Paper {
  bool plotting = false;  ///< The defaults are then A4 and 15 mm, and a zoom is clipped at the margins.
  std::optional<PaperSize> size;
  std::optional<double> margin;  ///< In px.
  bool zoomed = true;            ///< Whether the zoom of the figure's options applies.
};

struct Fit {
  Scene scene;
  turtle::Placement page;     ///< From turtle units to px.
  turtle::WidthScale widths;  ///< Likewise.
  Box ink;                    ///< Around all that is drawn, with its widths, in px.
  double bleed = 0;  ///< How far past `Scene::clip` a fill is kept, in px, so that a pen does not outline the cut.
  std::shared_ptr<const branch::Wood> wood;  ///< The figure's limbs, if settings shape them.
  bool plotting = false;
  bool for_animation = false;  ///< Limbs are then polylines, which can be drawn bit by bit.
  bool far_to_near = true;     ///< Marks in space are sorted for painting. Without it they keep the turtle's order.
  double tolerance = 0;        ///< Points that are this close, in px, differ only by rounding.
};

/// Throws when there is no ink, or no room for it.
Fit fit(const Figure& figure, const Paper& paper);

}  // namespace frond::layout
