// Sorting a batch into coats: what is rasterised as one shape. They are the elements of the SVG, except that a run of
// opaque marks is cut at other places.
#pragma once

#include <span>
#include <vector>

#include "layout/drawing.hpp"

namespace frond::exporting {

struct Coat {
  std::span<const Path> paths;
  Style style;                      ///< Of a stamp's part, the width is in the shape's units.
  const ShapePart* part = nullptr;  ///< The paths are stamps, and this is painted of each.
  bool curved = false;              ///< The paths are chains of curves.
  bool overlaps = true;             ///< It may lie on itself, or wind both ways.
  Box box;                          ///< Around its ink, in px.
};

/// In the order they are painted, without those that have no opacity. They point into `batch` and `scene`.
std::vector<Coat> coats_of(const layout::Paths& batch, const layout::Scene& scene);

}  // namespace frond::exporting
