#include "export/send.hpp"

#include "base/length.hpp"
#include "export/plotter/planning.hpp"
#include "layout/fit.hpp"
#include "plot/preview.hpp"

namespace frond::exporting {
namespace {

std::optional<PlotSummary> send_with(const Options& options, layout::Figure& figure, layout::Receiver& receiver,
                                     layout::Order order) {
  if (!wants_plot(options)) {
    layout::stream(figure, layout::fit(figure, {}), receiver, order);
    return std::nullopt;
  }
  const PlotJob job = plot_job(figure);
  const plot::Plan plan = plan_of(job, options);
  layout::replay(plot::as_drawing(plan, job.drawing.scene, options.show_travel), receiver);
  return PlotSummary{plot_info(plan), job.paper};
}

}  // namespace

std::optional<PlotSummary> send(layout::Figure& figure, layout::Receiver& receiver, layout::Order order) {
  return send_with(figure.options, figure, receiver, order);
}

Options with_hairlines(Options options) {
  constexpr double hairline = 0.025 * px_per_mm;  // Just under a thousandth of an inch.
  if (options.outline && !options.plot) options.pen_width = hairline;
  return options;
}

void send_for_print(layout::Figure& figure, layout::Receiver& receiver) {
  send_with(with_hairlines(figure.options), figure, receiver, layout::Order::tidy);
}

void flatten_batch(const layout::Paths& batch, const layout::Scene& scene, double tolerance,
                   const std::function<void(const layout::Paths&)>& take) {
  if (scene.stamps.empty() && !scene.curved) return take(batch);
  take(layout::as_polylines(batch, scene, tolerance, take));
}

}  // namespace frond::exporting
