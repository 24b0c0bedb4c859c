#include "plot/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <string>
#include <utility>

#include "base/fail.hpp"
#include "base/length.hpp"
#include "base/oklab.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "plot/cut/outlines.hpp"
#include "plot/device/motion.hpp"
#include "plot/device/pauses.hpp"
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
    // Outlines are already in the order that a cutter needs.
    pen.strokes = options.outline ? marks[i].lines : route(marks[i].lines, plan.device, plan.mounting.home, options);
    if (marks[i].hatched) pen.strokes = bridged(pen.strokes, plan.pen_width / 2);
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

[[noreturn]] void fail_no_such_pen(int number, const std::vector<Pen>& pens) {
  std::vector<std::string> names;
  names.reserve(pens.size());
  for (const Pen& pen : pens) names.push_back(fmt::format("{} ({})", pen.number, nearest_color_name(pen.color)));
  fail(Error::Kind::usage,
       fmt::format("there is no pen {}: the plot has {} pen{}", number, pens.size(), pens.size() == 1 ? "" : "s"),
       pens.empty() ? "leave out --only-pen" : "use --only-pen " + listed(names, "or"));
}

/// Orders and numbers the pens that have something to draw, and keeps those that are asked for. `marks` stays in step.
void line_up(std::vector<Pen>& pens, std::vector<Marks>& marks, const Options& options) {
  assert(pens.size() == marks.size());
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < pens.size(); ++i) {
    if (!marks[i].lines.empty()) order.push_back(i);
  }
  if (options.pen_order == PenOrder::light_first) {
    const auto lightness = [&](std::size_t i) { return to_oklab(pens[i].color).lightness; };
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return lightness(a) > lightness(b); });
  }
  std::vector<Pen> all = std::exchange(pens, {});
  std::vector<Marks> all_marks = std::exchange(marks, {});
  // Pens that were named keep their places, as in a carousel, whichever are used, and in any order.
  const bool as_named = !options.pen_colors.empty();
  for (const std::size_t i : order) {
    all[i].number = static_cast<int>(as_named ? i : pens.size()) + 1;
    pens.push_back(std::move(all[i]));
    marks.push_back(std::move(all_marks[i]));
  }
  if (options.only_pen == 0) return;
  const auto only =
      std::find_if(pens.begin(), pens.end(), [&](const Pen& pen) { return pen.number == options.only_pen; });
  if (only == pens.end()) fail_no_such_pen(options.only_pen, pens);
  std::swap(marks.front(), marks[only - pens.begin()]);
  std::swap(pens.front(), *only);
  pens.resize(1);
  marks.resize(1);
}

void check_can_pause(const Device& device) {
  if (!device.pause.empty()) return;
  fail(Error::Kind::usage, fmt::format("--pause-every needs a device that can pause, and {} cannot", device.name),
       device.language == Language::svg
           ? "use --device axidraw, whose software pauses at a marked layer"
           : "if your plotter has an instruction for it, name that in a device file, as in 'pause: NR;'");
}

/// `length` is in mm.
void add_pauses(Plan& plan, double length) {
  constexpr double most_pauses = 10'000;
  double ink = 0;
  for (const Pen& pen : plan.pens) ink += pen.cost.ink_mm;
  if (!(length > 0) || ink / length > most_pauses) {
    fail(Error::Kind::usage,
         fmt::format("a pause every {:.3g} mm makes over {} pauses", length, readable_count(most_pauses)),
         "give a longer length, with its unit, as in --pause-every 5m");
  }
  for (Pen& pen : plan.pens) {
    pen.pauses = insert_pauses(pen.strokes, length);
    CostMeter meter(plan.device, plan.mounting.home);
    for (Index s = 0; s < pen.strokes.size(); ++s) {
      if (pen.pauses_before(s)) meter.pause();
      meter.add_line(pen.strokes[s]);
    }
    pen.cost = meter.finish();
  }
}

}  // namespace

Plan make_plan(const layout::Drawing& drawing, Device device, BedLimit bed_limit, const Options& options) {
  Plan plan{.device = std::move(device),
            .page = Vec{drawing.scene.page.width, drawing.scene.page.height} * (1 / px_per_mm),
            .pen_width = options.pen_width / px_per_mm};
  plan.mounting = mount_page(plan.page, plan.device);
  if (options.pause_every > 0 && options.outline)
    fail(Error::Kind::usage, "--pause-every would break the closed lines of --outline", "leave one of them out");
  if (options.pause_every > 0) check_can_pause(plan.device);

  std::vector<Marks> marks;
  if (options.outline) {
    marks.push_back({cut::outlines(drawing, options)});
    marks[0].turtle_order = cost_of(marks[0].lines, plan.device, plan.mounting.home);
    plan.pens.push_back({options.pen_colors.empty() ? Color{} : options.pen_colors[0]});
  } else {  // The flattened paths are freed before routing, which needs the most memory.
    const layout::Paths paths = flattened(drawing, options);
    const PenChoice choice = choose_pens(paths, drawing.scene.page.background, plan.device, options);
    marks = marks_by_pen(paths, drawing.scene.clip, choice, plan.device, plan.mounting.home, options);
    for (const Color color : choice.colors) plan.pens.push_back({color});
  }
  if (bed_limit == BedLimit::check) check_bed_limit(bounds_of(marks), plan.page, plan.mounting, plan.device);
  line_up(plan.pens, marks, options);
  if (plan.pens.empty() && !options.outline && !drawing.paths.paths.empty()) {
    warn(options.on_message, {}, "the plot is empty: all that shows has the colour of the paper or of the background",
         "use another --stroke, --background or --paper");
  }
  route_pens(std::move(marks), plan, options);
  assert(std::none_of(plan.pens.begin(), plan.pens.end(), [](const Pen& pen) { return pen.strokes.empty(); }));
  if (options.pause_every > 0) add_pauses(plan, options.pause_every / px_per_mm);
  return plan;
}

}  // namespace frond::plot
