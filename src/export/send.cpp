#include "export/send.hpp"

#include "export/plotter/planning.hpp"
#include "layout/fit.hpp"
#include "plot/preview.hpp"

namespace frond::exporting {

std::optional<PlotInfo> send(layout::Figure& figure, layout::Receiver& receiver, layout::Order order) {
  if (!wants_plot(figure.options)) {
    layout::stream(figure, layout::fit(figure, {}), receiver, order);
    return std::nullopt;
  }
  const layout::Drawing drawing = drawing_for_pen(figure);
  const plot::Plan plan = plan_for_any_device(drawing, figure.options);
  layout::replay(plot::as_drawing(plan, drawing.scene, figure.options.show_travel), receiver);
  return plot_info(plan);
}

void flatten_batch(const layout::Paths& batch, const layout::Scene& scene, double tolerance,
                   const std::function<void(const layout::Paths&)>& take) {
  if (scene.stamps.empty() && !scene.curved) return take(batch);
  take(layout::as_polylines(batch, scene, tolerance, take));
}

}  // namespace frond::exporting
