// The shortest SVG text for placing a definition.
#pragma once

#include <string>

#include "export/svg/compact/path.hpp"

namespace frond::exporting {

/// The attributes of a `<use>` for `map`, which is a similarity. Whatever is within `radius` px of the definition's
/// origin lands within about two ticks of its place.
std::string transform_attributes(const Affine& map, double radius, const SvgGrid& grid);

}  // namespace frond::exporting
