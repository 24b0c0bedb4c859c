#include "export/plotter/hpgl.hpp"

#include <fmt/format.h>

#include "export/plotter/planning.hpp"
#include "export/plotter/text.hpp"

namespace frond::exporting {
namespace {

void put_hpgl_stroke(const std::vector<TickPoint>& points, PlotText& text) {
  // Old plotters have small buffers, and the programs that feed them send whole instructions.
  constexpr std::size_t points_a_line = 6;
  text.put_point("PU", ",", points.front(), 0);
  for (std::size_t i = 1; i < points.size(); ++i) {
    const bool starts = (i - 1) % points_a_line == 0;
    if (starts) text.line(";");
    text.put_point(starts ? "PD" : ",", ",", points[i], 0);
  }
  text.line(";");
}

}  // namespace

void write_hpgl_drawing(const layout::Drawing& drawing, const Options& options, io::Output& out) {
  const plot::Plan plan = plan_for_machine(drawing, Format::hpgl, "hp7475a", options);
  const plot::Device& device = plan.device;
  PlotText text(out, options);
  text.line("IN;");
  if (const int paper = plan.mounting.paper; paper >= 0 && device.papers[paper].code >= 0) {
    text.line(fmt::format("PS{};", device.papers[paper].code));
  }
  text.line(fmt::format("VS{};", number(device.draw.speed / 10, 2)));  // In cm a second.
  text.lines(device.start);
  text.line("PA;");
  for (std::size_t i = 0; i < plan.pens.size(); ++i) {
    // A pen that is changed while down comes back down, and leaves a blot.
    text.line("PU;");
    if (i > 0) text.lines(device.pen_change);
    text.line(fmt::format("SP{};", i + 1));
    const plot::Lines& strokes = plan.pens[i].strokes;
    for (plot::Index s = 0; s < strokes.size(); ++s) {
      put_hpgl_stroke(in_ticks(strokes[s], plan.mounting.to_machine, device.units_per_mm), text);
    }
  }
  text.line("PU;");
  text.line("SP0;");
  text.lines(device.end);
  text.flush();
}

void write_hpgl(layout::Figure& figure, io::Output& out) {
  write_hpgl_drawing(drawing_for_pen(figure), figure.options, out);
}

}  // namespace frond::exporting
