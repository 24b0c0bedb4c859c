// Strokes that a round pen of one width does not draw as the file asks.
#pragma once

#include <span>

#include "shape/svg/paint.hpp"

namespace frond::shapes::svg {

/// A stroke as the file gave it.
struct GivenStroke {
  std::size_t part;  ///< What it became in the shape.
  pugi::xml_node node;
  std::vector<Contour> contours;
  Affine map;  ///< From `contours` to the shape.
  Paint paint;
};

/// Replaces each stroke that is scaled unevenly by its filled outline, while the shape stays within `most_curves`.
/// Warns when it cannot, and of caps and joins that are not round. What is too small to see beside `size`, the shape's
/// longer side, is left as it is.
void outline_uneven_strokes(Document& document, Shape& shape, std::span<const GivenStroke> strokes, double size,
                            std::size_t most_curves);

}  // namespace frond::shapes::svg
