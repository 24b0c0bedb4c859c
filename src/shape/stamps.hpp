// The shapes that a grammar can stamp.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frond/error.hpp"
#include "shape/shape.hpp"

namespace frond::shapes {

/// `petal`, `leaf` and `heart` run from (0,0) toward (1,0); `circle` and `blossom` are one unit across and centred on
/// (0,0).
std::optional<Shape> builtin_shape(std::string_view name);

std::vector<std::string> builtin_shape_names();

/// Reads a user's SVG (decoded text). Up in the file becomes the heading, the middle of the ink's lower edge the
/// turtle's position, and the ink's longer side one unit. What cannot be used gets a warning that names it.
Shape read_svg_shape(std::string_view text, const std::string& file, const MessageHandler& on_message);

/// A one-line SVG, with no double quote in it, that `read_svg_shape` reads back as exactly `shape`.
/// It is how a stamp travels inside a grammar that must stand alone.
std::string to_inline_svg(const Shape& shape);

}  // namespace frond::shapes
