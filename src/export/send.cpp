#include "export/send.hpp"

#include "export/plotter/planning.hpp"
#include "layout/fit.hpp"
#include "plot/preview.hpp"

namespace frond::exporting {

std::optional<PlotSummary> send(layout::Figure& figure, layout::Receiver& receiver, layout::Order order) {
  if (!wants_plot(figure.options)) {
    layout::stream(figure, layout::fit(figure, {}), receiver, order);
    return std::nullopt;
  }
  const PlotJob job = plot_job(figure);
  const plot::Plan plan = plan_of(job, figure.options);
  layout::replay(plot::as_drawing(plan, job.drawing.scene, figure.options.show_travel), receiver);
  return PlotSummary{plot_info(plan), job.paper};
}

void flatten_batch(const layout::Paths& batch, const layout::Scene& scene, double tolerance,
                   const std::function<void(const layout::Paths&)>& take) {
  if (scene.stamps.empty() && !scene.curved) return take(batch);
  take(layout::as_polylines(batch, scene, tolerance, take));
}

}  // namespace frond::exporting
