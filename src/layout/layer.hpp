// A layer: paths of several translucent colours that are one coat together. Where they overlap only one of them shows,
// the most opaque, and of those the last. Printers call it a knockout group.
//
// SVG has no such group, and few readers of PDF draw one. So the paths are painted opaque, out of sight, and are then
// laid on the page with one opacity, or through a mask if they have several.
#pragma once

#include "layout/drawing.hpp"

namespace frond::layout {

/// A batch in the order it is painted. No look in it is `layered`.
struct LayeredPaths {
  Paths below;
  Paths colors;              ///< The layer, in opaque colours.
  Paths mask;                ///< The layer again, with each opacity as a grey, white for opaque. Empty if all have one.
  std::uint8_t alpha = 255;  ///< That one.
  Paths above;
};

bool has_layer(const Paths& batch);

/// All `layered` paths of the batch are one layer, which stands where the first of them does. It must have one.
LayeredPaths split_at_layer(const Paths& batch, const Page& page);

}  // namespace frond::layout
