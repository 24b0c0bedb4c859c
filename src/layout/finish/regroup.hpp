// Tidying a batch for a file: fewer changes of style, and nothing that readers would show differently.
// Paths are ordered by a stable counting sort on their looks, in linear time, and only within their batch.
#pragma once

#include "layout/drawing.hpp"

namespace frond::layout {

/// Sorts each run of lines of one colour by width, which leaves the picture as it is. If the drawing would still
/// change its look more often than SVG readers can take, it sorts the whole batch: one colour may then cover another
/// that the turtle drew later.
void regroup(Paths& paths, const Scene& scene, Buffer<Path>& scratch);

/// Leaves out the parts of fills that have no area. Browsers show nothing of them, but some PDF viewers show a line.
void drop_flat_fills(Paths& paths);

}  // namespace frond::layout
