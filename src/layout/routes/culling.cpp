#include "layout/routes/culling.hpp"

#include <algorithm>

namespace frond::layout {

Visible visible_part(const turtle::PlacedSubtree& placed, const Fit& fit) {
  if (!fit.scene.clip) return Visible::all;
  const turtle::Subtree& subtree = *placed.subtree;
  const double widest = std::max(0.0, fit.widths(subtree, placed.placement.ink).high);
  const Box page = fit.scene.clip->grown(widest / 2 + fit.tolerance);
  const Point center = placed.placement(subtree.center);
  Box box = Box{center.x, center.y, center.x, center.y}.grown(subtree.radius * placed.scale());
  if (page.overlaps(box) && !page.contains(box)) {
    box = {};
    for (const Point corner : subtree.hull) box.add(placed.placement(corner));
    for (const Point corner : subtree.stamp_hull) box.add(placed.placement(corner));
  }
  if (page.contains(box)) return Visible::all;
  return page.overlaps(box) ? Visible::part : Visible::nothing;
}

bool is_one_stroke(const turtle::PlacedSubtree& placed, const Fit& fit, const ColorMap& color_map) {
  constexpr double width_rounding = 1e-9;
  const turtle::Subtree& subtree = *placed.subtree;
  const turtle::Range widths = fit.widths(subtree, placed.placement.ink);
  const bool one_width = widths.high - widths.low <= width_rounding * widths.high;
  return subtree.strokes == 1 && subtree.marks == subtree.segments && one_width && color_map.uniform(placed);
}

void pass_off_page(const turtle::PlacedSubtree& placed, const Fit& fit, BatchBuilder& batch) {
  if (!fit.scene.translucent_lines) return;
  if (!is_one_stroke(placed, fit, batch.looks.color_map)) return batch.lines.end();
  const turtle::Placement& placement = placed.placement;
  batch.line(placement(placed.subtree->first_point), placement(placed.subtree->last_point), placed.last_ink(),
             placement.order);
}

}  // namespace frond::layout
