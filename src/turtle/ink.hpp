// The part of the turtle's state that decides how a mark looks.
#pragma once

#include <cassert>
#include <cstdint>

namespace frond::turtle {

/// It is also a change to such a state: the default changes nothing, and `then` applies one to another.
struct Ink {
  double width = 1;        ///< In turtle units when `width_set`, and otherwise a multiple of `stroke-width`.
  std::int32_t color = 0;  ///< An index into the palette. Unless `color_set`, it is added to the one before.
  std::int32_t depth = 0;  ///< Of brackets.
  bool width_set = false;
  bool color_set = false;

  /// `colors` is the size of the palette, at least 1.
  Ink then(const Ink& next, std::int32_t colors) const {
    assert(color < colors && next.color < colors);
    const std::int32_t sum = color + next.color;
    const std::int32_t wrapped = sum < colors ? sum : sum - colors;
    return {.width = next.width_set ? next.width : width * next.width,
            .color = next.color_set ? next.color : wrapped,
            .depth = depth + next.depth,
            .width_set = width_set || next.width_set,
            .color_set = color_set || next.color_set};
  }
};

}  // namespace frond::turtle
