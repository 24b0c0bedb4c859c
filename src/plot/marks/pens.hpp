// Which pen draws which colour.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frond/options.hpp"
#include "layout/drawing.hpp"
#include "plot/device/device.hpp"
#include "plot/lines.hpp"

namespace frond::plot {

/// How one look is plotted.
struct Shade {
  Index pen = none;    ///< `none` for a mask, and for what is unused or wholly transparent.
  double tone = 1;     ///< The share of its area to ink.
  bool hides = false;  ///< What is under it is left out.
};

struct PenChoice {
  /// Of each pen: those named, or else the palette's in its order, and then the others as they first appear.
  std::vector<Color> colors;
  std::vector<Shade> of_look;
};

/// Gives each colour its nearest pen. The pens are those of the options, or the colours that serve the drawing best.
/// It says when the device has too few, and when the paper must be dark.
PenChoice choose_pens(const layout::Paths& paths, std::optional<Color> background, const Device& device,
                      const Options& options);

/// The CSS colour name that is nearest, to tell a person which pen to pick.
std::string nearest_color_name(Color color);

}  // namespace frond::plot
