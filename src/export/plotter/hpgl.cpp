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

void write_hpgl_job(const PlotJob& job, const Options& options, io::Output& out) {
  const plot::Plan plan = plan_of(job, options);
  const plot::Device& device = plan.device;
  PlotText text(out, options);
  text.line("IN;");
  if (const int paper = plan.mounting.paper; paper >= 0 && device.papers[paper].code >= 0) {
    text.line(fmt::format("PS{};", device.papers[paper].code));
  }
  text.line(fmt::format("VS{};", number(device.draw.speed / 10, 2)));  // In cm a second.
  if (!plan.pens.empty()) text.name_pen(plan.pens.front());
  text.commands(device.start);
  text.line("PA;");
  const bool waits = plan.waits();
  if (waits) text.commands(device.hold);
  for (const plot::Pen& pen : plan.pens) {
    text.name_pen(pen);
    // A pen that is changed while down comes back down, and leaves a blot.
    text.line("PU;");
    if (&pen != &plan.pens.front()) text.commands(device.pen_change);
    text.line(fmt::format("SP{};", pen.number));
    for (plot::Index s = 0; s < pen.strokes.size(); ++s) {
      if (pen.pauses_before(s)) {
        text.line("PU;");
        text.commands(device.pause);
      }
      put_hpgl_stroke(in_ticks(pen.strokes[s], plan.mounting.to_machine, device.units_per_mm), text);
    }
  }
  text.line("PU;");
  text.line("SP0;");
  if (waits) text.commands(device.release);
  text.commands(device.end);
  text.flush();
}

void write_hpgl(layout::Figure& figure, io::Output& out) {
  write_hpgl_job(plot_job(figure, Format::hpgl), figure.options, out);
}

}  // namespace frond::exporting
