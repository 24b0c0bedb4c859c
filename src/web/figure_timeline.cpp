#include "web/figure_timeline.hpp"

#include <cassert>

#include "layout/routes/stream.hpp"

namespace frond::web {
namespace {

Timeline growth_of(const layout::Figure& figure, const layout::Fit& fit) {
  // Merging a straight run would lose the points that its branches start from.
  Options unmerged = figure.options;
  unmerged.merge = false;
  unmerged.on_message = {};
  layout::Figure steps(figure.system, unmerged);
  return growth_timeline(layout::collect(steps, fit), fit.page.at);
}

}  // namespace

Timeline timeline_of(layout::Figure& figure, layout::Fit fit) {
  assert(figure.options.animate != Animation::none);
  fit.far_to_near = false;
  fit.for_animation = true;
  Timeline timeline =
      figure.options.animate == Animation::draw ? draw_timeline(layout::collect(figure, fit)) : growth_of(figure, fit);
  timeline.exact &= fit.wood == nullptr;
  return timeline;
}

}  // namespace frond::web
