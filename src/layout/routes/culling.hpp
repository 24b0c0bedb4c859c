// View culling: a zoom never enters a subtree that is off the page. A subtree is tested by its bounding circle, and
// only where that crosses the edge, by the box around its convex hull. Both err toward showing.
#pragma once

#include "layout/routes/batch_builder.hpp"
#include "turtle/table/walk.hpp"

namespace frond::layout {

/// How much of a subtree is on the part of the page that shows.
enum class Visible { nothing, part, all };

/// Allows for widths and stamps. Without a zoom, all is visible.
Visible visible_part(const turtle::PlacedSubtree& placed, const Fit& fit);

/// Whether a subtree is one unbroken line of one colour and width.
bool is_one_stroke(const turtle::PlacedSubtree& placed, const Fit& fit, const ColorMap& color_map);

/// Stands in for a subtree of which nothing shows. A translucent stroke that runs through it must stay one stroke.
void pass_off_page(const turtle::PlacedSubtree& placed, const Fit& fit, BatchBuilder& batch);

}  // namespace frond::layout
