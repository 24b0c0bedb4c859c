// How far growth has to go, along the lines, to come to each path of a drawing.
//
// One pass in the turtle's order carries the distance along each line, and a spatial hash finds the earlier line that a
// path starts on. It is linear in the points. It is no search for shortest paths: a shorter way that is drawn later
// does not change an earlier path.
#pragma once

#include "layout/drawing.hpp"

namespace frond::web {

/// In px, counted from the first path to be reached.
struct Arrivals {
  std::vector<double> starts;  ///< For each path.
  double last = 0;             ///< When all is grown.
};

/// A path that starts on an earlier line grows from there. One that starts in the open is reached from a line close
/// by, or else straight from `root`. With a `beat`, each path waits for the next multiple of it.
Arrivals arrivals_of(const layout::Drawing& drawing, Point root, double beat);

}  // namespace frond::web
