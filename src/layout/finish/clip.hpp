// Cutting paths at the sides of a box, one side after the other: Sutherland and Hodgman's method for polygons, and the
// same for a single segment. It is linear in the points. A concave polygon that falls apart stays one path, joined
// along the edge of the box.
#pragma once

#include "layout/fit.hpp"

namespace frond::layout {

/// Copies to `out` what shows inside `Scene::clip`. A line is kept until its whole width is outside, a translucent one
/// stays one path, and on a screen a stamp that crosses the edge stays a stamp. So the last cut is the writer's.
void clip(const Paths& paths, const Fit& fit, Paths& out);

/// Cuts a segment to the part inside `box`. False when there is none.
bool clip_line(Point& a, Point& b, const Box& box);

/// Cuts each polygon of very many corners into overlapping tiles. A fill cannot be written in parts as a line can,
/// and SVG readers refuse a long attribute in a large file. The tiles have at most four times the corners, so a polygon
/// whose edges cross most of its width stays whole.
void split_large_fills(Paths& paths);

}  // namespace frond::layout
