#include "export/send.hpp"

#include "export/plotter/planning.hpp"
#include "layout/fit.hpp"

namespace frond::exporting {

void send(layout::Figure& figure, layout::Receiver& receiver, layout::Order order) {
  if (!wants_plot(figure.options)) return layout::stream(figure, layout::fit(figure, {}), receiver, order);
  layout::replay(pen_strokes(drawing_for_pen(figure), figure.options), receiver);
}

void flatten_batch(const layout::Paths& batch, const layout::Scene& scene, double tolerance,
                   const std::function<void(const layout::Paths&)>& take) {
  if (scene.stamps.empty() && !scene.curved) return take(batch);
  take(layout::as_polylines(batch, scene, tolerance, take));
}

}  // namespace frond::exporting
