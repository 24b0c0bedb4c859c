// Where an element is put: the `transform` attribute, and the properties of CSS Transforms Level 2 within the plane.
#pragma once

#include <functional>

#include "base/geometry.hpp"
#include "shape/svg/style.hpp"

namespace frond::shapes::svg {

/// The map from the coordinates of `node` to those of its parent. A value that cannot be read is skipped with a
/// warning. `fill_box` gives the bounds of the node's outlines, and is called only when `transform-box` needs them.
Affine transform_of(Document& document, pugi::xml_node node, const Properties& properties, Vec viewport,
                    const std::function<Box()>& fill_box);

}  // namespace frond::shapes::svg
