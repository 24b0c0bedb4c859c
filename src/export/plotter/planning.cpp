#include "export/plotter/planning.hpp"

#include <fmt/format.h>

#include <cassert>
#include <string>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "export/formats.hpp"
#include "layout/fit.hpp"
#include "layout/routes/stream.hpp"
#include "plot/preview.hpp"

namespace frond::exporting {
namespace {

plot::Device chosen_device(const Options& options, std::string_view usual) {
  return plot::load_device(options.device.empty() ? std::string(usual) : options.device);
}

Format format_read_by(const plot::Device& device) {
  switch (device.language) {
    case plot::Language::hpgl: return Format::hpgl;
    case plot::Language::grbl:
    case plot::Language::marlin: return Format::gcode;
    case plot::Language::svg: break;
  }
  return Format::svg;
}

void add_cost(PlotCost& sum, const PlotCost& part) {
  sum.strokes += part.strokes;
  sum.ink_mm += part.ink_mm;
  sum.travel_mm += part.travel_mm;
  sum.seconds += part.seconds;
}

}  // namespace

layout::Drawing drawing_for_pen(layout::Figure& figure) {
  return layout::collect(figure, layout::fit(figure, {.plotting = true}));
}

plot::Plan plan_for_machine(const layout::Drawing& drawing, Format format, std::string_view usual_device,
                            const Options& options) {
  assert(format_row(format).implies_plot);
  plot::Device device = chosen_device(options, usual_device);
  if (const Format readable = format_read_by(device); readable != format) {
    fail(Error::Kind::usage, fmt::format("the device {} does not read {}", device.name, format_row(format).label),
         fmt::format("write a .{} file for it, or use a device such as {}", format_row(readable).usual_extension(),
                     usual_device));
  }
  return plot::make_plan(drawing, std::move(device), plot::BedLimit::check, options);
}

plot::Plan plan_for_any_device(const layout::Drawing& drawing, const Options& options) {
  // A plot for no machine in particular may be of any size.
  const plot::BedLimit limit = options.device.empty() ? plot::BedLimit::ignore : plot::BedLimit::check;
  return plot::make_plan(drawing, chosen_device(options, "axidraw"), limit, options);
}

layout::Drawing pen_strokes(const layout::Drawing& drawing, const Options& options) {
  return plot::as_drawing(plan_for_any_device(drawing, options), drawing.scene, options.show_travel);
}

PlotInfo plot_info(const plot::Plan& plan) {
  PlotInfo info{.device = printable(plan.device.name)};
  for (const plot::Pen& pen : plan.pens) {
    const double change = info.pens.empty() ? 0 : plan.device.pen_change_time;
    info.pens.push_back({static_cast<int>(info.pens.size()) + 1, pen.color, pen.cost});
    info.pens.back().cost.seconds += change;
    add_cost(info.total, info.pens.back().cost);
    add_cost(info.turtle_order, pen.turtle_order);
    info.turtle_order.seconds += change;
  }
  return info;
}

}  // namespace frond::exporting
