#include "plot/preview.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/length.hpp"

namespace frond::plot {
namespace {

void paint(const Lines& lines, Color color, double width, layout::Paths& paths) {
  const auto look = static_cast<std::uint32_t>(paths.looks.size());
  paths.looks.push_back({.style = {Style::Paint::stroke, color, width * px_per_mm}});
  std::vector<Point> in_px;
  for (Index i = 0; i < lines.size(); ++i) {
    in_px.clear();
    for (const Point p : lines[i]) in_px.push_back({p.x * px_per_mm, p.y * px_per_mm});
    const bool closed = in_px.size() > 3 && in_px.front() == in_px.back();
    paths.add(in_px, look, closed);
  }
}

}  // namespace

Lines travel_of(const Plan& plan) {
  Lines moves;
  for (const Pen& pen : plan.pens) {
    for (Index i = 1; i < pen.strokes.size(); ++i) {
      moves.move_to(pen.strokes[i - 1].back());
      moves.line_to(pen.strokes[i].front());
    }
  }
  return moves;
}

layout::Drawing as_drawing(const Plan& plan, const layout::Scene& scene, bool show_travel) {
  layout::Drawing drawing{scene, {}};
  for (const Pen& pen : plan.pens) paint(pen.strokes, pen.color, plan.pen_width, drawing.paths);
  if (show_travel) paint(travel_of(plan), travel_color, travel_width, drawing.paths);
  drawing.scene.page.background.reset();
  drawing.scene.stamps.clear();
  drawing.scene.decimals = std::max(scene.decimals, 2);  // Passes and hatches are finer than the turtle's steps.
  drawing.scene.marks = static_cast<double>(drawing.paths.points.size());
  return drawing;
}

}  // namespace frond::plot
