// When each part of a drawing appears. However large the drawing, the parts that move are a few hundred.
//
// Time is quantised: paths are cut by arc length, and all that falls into one interval is one cue. The cost is linear
// in the points, and the whole drawing is held in memory.
#pragma once

#include "layout/drawing.hpp"

namespace frond::web {

/// Marks that appear together. Times are shares of the whole animation.
struct Cue {
  double start = 0;
  double end = 0;
  double length = 0;  ///< From start to end each line is drawn from its beginning up to this length. 0: all at once.
  layout::Paths paths;
};

/// Cues in the order they are painted.
struct Timeline {
  std::vector<Cue> cues;
  bool exact = true;  ///< Together they paint the same picture as the drawing does.
};

/// Follows the turtle at a steady speed. `drawing` is in the turtle's order.
Timeline draw_timeline(const layout::Drawing& drawing);

/// Spreads from `root` along all lines at one speed. `drawing` is in the turtle's order, with a point at every step,
/// so that each branch starts on one.
Timeline growth_timeline(const layout::Drawing& drawing, Point root);

}  // namespace frond::web
