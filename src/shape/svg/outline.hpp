// The outlines of <path> and of SVG's basic shapes.
#pragma once

#include <optional>
#include <vector>

#include "shape/shape.hpp"
#include "shape/svg/document.hpp"

namespace frond::shapes::svg {

/// The length in the attribute `name`, if there is one. A percentage is a share of `whole`. Warns of a bad one.
std::optional<double> length_attribute(Document& document, pugi::xml_node node, const char* name, double whole);

/// What a percentage means in a length that is neither across nor down.
inline double diagonal_of(Vec viewport) { return length(viewport) / std::sqrt(2.0); }

/// The contours of an element in its own coordinates, or nothing when it is not a kind of shape.
std::optional<std::vector<Contour>> outline_of(Document& document, pugi::xml_node node, Vec viewport);

}  // namespace frond::shapes::svg
