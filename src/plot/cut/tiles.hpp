// Working on a large area a tile at a time, and sewing the results together.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "plot/cut/rings.hpp"

namespace frond::plot::cut {

/// A fill, or a stretch of a stroke.
struct Mark {
  std::shared_ptr<const Rings> rings;  ///< A stroke has one, which is open.
  Box box;                             ///< Of its ink.
  Style::Paint paint = Style::Paint::fill;
  double radius = 0;  ///< Of a stroke.
  bool masks = false;
};

/// The area that `work` makes of the marks, inside `frame`. It is called for each tile, on several threads, with marks
/// in their order. They are never none, and are true only up to `reach` from the tile.
Rings by_tiles(std::vector<Mark> marks, const Box& frame, double reach,
               const std::function<Rings(std::span<const Mark>)>& work, const Options& options);

}  // namespace frond::plot::cut
