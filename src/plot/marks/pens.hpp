// Which pen draws which colour.
#pragma once

#include <string>
#include <vector>

#include "frond/error.hpp"
#include "layout/drawing.hpp"
#include "plot/device/device.hpp"
#include "plot/lines.hpp"

namespace frond::plot {

struct PenChoice {
  std::vector<Color> colors;   ///< Of each pen: the palette's in its order, then the others as they first appear.
  std::vector<Index> of_look;  ///< The pen of each look, or `none` for one that is unused or wholly transparent.
};

/// Gives each colour a pen. While there are too many, the two nearest become the one with the longer lines, and a
/// warning says so.
PenChoice choose_pens(const layout::Paths& paths, const Device& device, const MessageHandler& on_message);

/// The CSS colour name that is nearest, to tell a person which pen to pick.
std::string nearest_color_name(Color color);

}  // namespace frond::plot
