#include "api/plotting.hpp"

#include <fmt/format.h>

#include "base/fail.hpp"
#include "export/plotter/gcode.hpp"
#include "export/plotter/hpgl.hpp"
#include "export/plotter/svg.hpp"
#include "plot/plan.hpp"
#include "plot/preview.hpp"

namespace frond::api {
namespace {

/// Any device can be previewed, but only one that speaks a machine language can be written in it.
plot::Device device_for(Format format, const Options& options) {
  const std::string usual = format == Format::hpgl ? "hp7475a" : format == Format::gcode ? "grbl-z" : "axidraw";
  plot::Device device = plot::load_device(options.device.empty() ? usual : options.device);
  const Format spoken = device.language == plot::Language::svg    ? Format::svg
                        : device.language == plot::Language::hpgl ? Format::hpgl
                                                                  : Format::gcode;
  if (format == Format::svg || format == spoken) return device;
  const char* extension = spoken == Format::svg ? "svg" : spoken == Format::hpgl ? "hpgl" : "gcode";
  fail(Error::Kind::usage,
       fmt::format("the device {} does not read {}", device.name, format == Format::hpgl ? "HP-GL" : "G-code"),
       fmt::format("write a .{} file for it, or use a device such as {}", extension, usual));
}

plot::Plan plan_for(const layout::Drawing& drawing, Format format, const Options& options) {
  // An SVG for no machine in particular may be of any size.
  const bool any_size = format == Format::svg && options.device.empty();
  return plot::make_plan(drawing, device_for(format, options),
                         any_size ? plot::BedLimit::ignore : plot::BedLimit::check, options);
}

void add_cost(PlotCost& sum, const PlotCost& part) {
  sum.strokes += part.strokes;
  sum.ink_mm += part.ink_mm;
  sum.travel_mm += part.travel_mm;
  sum.seconds += part.seconds;
}

}  // namespace

void write_plot(const layout::Drawing& drawing, Format format, const std::string& metadata, const Options& options,
                io::Output& out) {
  if (format == Format::hpgl) return exporting::write_hpgl(plan_for(drawing, format, options), options, out);
  if (format == Format::gcode) {
    return exporting::write_gcode(plan_for(drawing, format, options), drawing.scene.page.title, options, out);
  }
  exporting::write_plot_svg(plan_for(drawing, Format::svg, options), drawing.scene.page, metadata, options, out);
}

layout::Drawing planned(const layout::Drawing& drawing, const Options& options) {
  return plot::as_drawing(plan_for(drawing, Format::svg, options), drawing.scene, options.show_travel);
}

PlotInfo plot_info(const layout::Drawing& drawing, const Options& options) {
  const plot::Plan plan = plan_for(drawing, Format::svg, options);
  PlotInfo info{.device = plan.device.name};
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

}  // namespace frond::api
