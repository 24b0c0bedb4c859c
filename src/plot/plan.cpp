#include "plot/plan.hpp"

#include <algorithm>
#include <utility>

#include "base/length.hpp"
#include "base/parallel.hpp"
#include "plot/device/motion.hpp"
#include "plot/marks/marks.hpp"
#include "plot/marks/pens.hpp"
#include "plot/point_budget.hpp"
#include "plot/route/route.hpp"

namespace frond::plot {
namespace {

/// The drawing's paths with the stamps as polylines, as smooth as the pen can show.
layout::Paths flattened(const layout::Drawing& drawing, const Options& options) {
  std::vector<double> fewest_points;
  for (const Shape& shape : drawing.scene.stamps) fewest_points.push_back(count_curves(shape));
  PointBudget budget(options);
  for (const Path& path : drawing.paths.paths) {
    const int stamp = drawing.paths.looks[path.style].stamp;
    budget.spend(stamp < 0 ? path.count : fewest_points[stamp]);
  }
  // A tenth of the pen does not show. Plotters resolve about 0.01 mm, and a broad pen still shows facets over 0.05 mm.
  const double tolerance = std::clamp(options.pen_width / 10, 0.01 * px_per_mm, 0.05 * px_per_mm);
  return layout::as_polylines(drawing.paths, drawing.scene, tolerance);
}

/// Pens do not depend on one another, so any thread may take any of them.
void route_pens(std::vector<Marks> marks, Plan& plan, const Options& options) {
  parallel_for(marks.size(), thread_count(options), [&](std::size_t i) {
    Pen& pen = plan.pens[i];
    pen.strokes = route(marks[i].lines, plan.device, plan.mounting.home, options);
    pen.cost = cost_of(pen.strokes, plan.device, plan.mounting.home);
    pen.turtle_order = marks[i].turtle_order;
    marks[i] = {};  // Frees them while other pens are still planned.
  });
}

Box bounds_of(const std::vector<Marks>& marks) {
  Box ink;
  for (const Marks& pen : marks) {
    for (const Point p : pen.lines.points()) ink.add(p);
  }
  return ink;
}

}  // namespace

Plan make_plan(const layout::Drawing& drawing, Device device, BedLimit bed_limit, const Options& options) {
  Plan plan{.device = std::move(device),
            .page = Vec{drawing.scene.page.width, drawing.scene.page.height} * (1 / px_per_mm),
            .pen_width = options.pen_width / px_per_mm};
  plan.mounting = mount_page(plan.page, plan.device);

  std::vector<Marks> marks;
  {  // The flattened paths are freed before routing, which needs the most memory.
    const layout::Paths paths = flattened(drawing, options);
    const PenChoice choice = choose_pens(paths, plan.device, options.on_message);
    marks = marks_by_pen(paths, drawing.scene.clip, choice, plan.device, plan.mounting.home, options);
    for (const Color color : choice.colors) plan.pens.push_back({color});
  }
  if (bed_limit == BedLimit::check) check_bed_limit(bounds_of(marks), plan.page, plan.mounting, plan.device);
  route_pens(std::move(marks), plan, options);
  std::erase_if(plan.pens, [](const Pen& pen) { return pen.strokes.empty(); });
  return plan;
}

}  // namespace frond::plot
