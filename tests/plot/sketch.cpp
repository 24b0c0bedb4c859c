#include "sketch.hpp"

#include "base/length.hpp"
#include "export/plotter/gcode.hpp"
#include "export/plotter/hpgl.hpp"
#include "export/plotter/svg.hpp"

namespace frond::test {
namespace {

Polyline in_px(Polyline points) {
  for (Point& p : points) p = {p.x * px_per_mm, p.y * px_per_mm};
  return points;
}

std::vector<std::pair<Point, Point>> segments_in(const plot::Lines& lines) {
  std::vector<std::pair<Point, Point>> segments;
  for (plot::Index i = 0; i < lines.size(); ++i) {
    for (std::size_t k = 1; k < lines[i].size(); ++k) segments.emplace_back(lines[i][k - 1], lines[i][k]);
  }
  return segments;
}

}  // namespace

Sketch::Sketch(double width, double height) {
  drawing.scene.page.width = width * px_per_mm;
  drawing.scene.page.height = height * px_per_mm;
}

Sketch& Sketch::line(const Polyline& points, double width, Color color, int palette_index) {
  drawing.paths.looks.push_back({.style = {Style::Paint::stroke, color, width > 0 ? width * px_per_mm : 1},
                                 .palette_index = palette_index,
                                 .width_chosen = width > 0});
  drawing.paths.add(in_px(points), drawing.paths.looks.size() - 1, false);
  return *this;
}

Sketch& Sketch::fill(const std::vector<Polyline>& rings, Color color, Style::Paint paint) {
  drawing.paths.looks.push_back({.style = {paint, color}});
  for (std::size_t i = 0; i < rings.size(); ++i) {
    Polyline ring = in_px(rings[i]);
    if (ring.back() != ring.front()) ring.push_back(ring.front());
    drawing.paths.add(ring, drawing.paths.looks.size() - 1, true, i > 0);
  }
  return *this;
}

plot::Plan Sketch::plan(const Options& options, const std::string& device) const {
  return plot::make_plan(drawing, plot::load_device(device), plot::BedLimit::check, options);
}

exporting::PlotJob Sketch::job(const Options& options, Format format) const {
  exporting::PlotJob job = exporting::empty_job(format, options);
  job.drawing = drawing;
  return job;
}

std::string Sketch::write(Format format, const Options& options) const {
  io::StringOutput out;
  const exporting::PlotJob planned = job(options, format);
  if (format == Format::hpgl) exporting::write_hpgl_job(planned, options, out);
  if (format == Format::gcode) exporting::write_gcode_job(planned, options, out);
  if (format == Format::svg) exporting::write_plot_svg(planned, "", options, out);
  return out.text;
}

Sketch letter_f() {
  Sketch sketch;
  sketch.line({{40, 140}, {40, 40}, {100, 40}}).line({{40, 80}, {80, 80}});
  sketch.line({{110, 140}, {130, 110}, {150, 140}, {110, 140}}, 0, red);
  sketch.drawing.scene.page.title = "Letter F";
  return sketch;
}

plot::Lines mapped(plot::Lines lines, const Affine& map) {
  for (plot::Index i = 0; i < lines.size(); ++i) {
    for (Point& p : lines[i]) p = map(p);
  }
  return lines;
}

void expect_same_ink(const plot::Lines& a, const plot::Lines& b, double within) {
  EXPECT_LE(farthest(a, b), within);
  EXPECT_LE(farthest(b, a), within);
}

Polyline square(double x, double y, double side) {
  return {{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}, {x, y}};
}

double Dice::between(double low, double high) {
  state_ = state_ * 6364136223846793005 + 1442695040888963407;
  const std::uint64_t mixed = (state_ ^ state_ >> 32) * 0x9E3779B97F4A7C15;
  return low + (high - low) * static_cast<double>(mixed >> 11) * 0x1p-53;
}

plot::Lines tangle(Dice& dice) {
  const double turn = dice.below(3) == 0 ? 0 : dice.between(0, 360);
  const auto on_page = [turn](int x, int y) { return Point{105, 150} + rotated({5.0 * x, 5.0 * y}, direction(turn)); };
  plot::Lines lines;
  for (int walks = 1 + dice.below(25); walks > 0; --walks) {
    int x = dice.below(13) - 6;
    int y = dice.below(13) - 6;
    lines.move_to(on_page(x, y));
    for (int steps = 1 + dice.below(8); steps > 0; --steps) {
      const int stride = 1 + dice.below(4);
      x = std::clamp(x + stride * (dice.below(3) - 1), -8, 8);
      y = std::clamp(y + stride * (dice.below(3) - 1), -8, 8);
      lines.line_to(on_page(x, y));
    }
  }
  return lines;
}

Sketch sketch_of(const plot::Lines& lines) {
  Sketch sketch;
  for (plot::Index i = 0; i < lines.size(); ++i) sketch.line({lines[i].begin(), lines[i].end()});
  return sketch;
}

double distance_to(Point p, const plot::Lines& lines) {
  double least = infinity;
  for (plot::Index i = 0; i < lines.size(); ++i) {
    const std::span<const Point> line = lines[i];
    for (std::size_t k = 1; k < line.size(); ++k) least = std::min(least, distance_to_segment(p, line[k - 1], line[k]));
  }
  return least;
}

double farthest(const plot::Lines& from, const plot::Lines& to) {
  double most = 0;
  for (const auto& [a, b] : segments_in(from)) {
    for (const double t : {0.0, 0.13, 0.37, 0.5, 0.63, 0.87, 1.0})
      most = std::max(most, distance_to(a + (b - a) * t, to));
  }
  return most;
}

double distinct_length(const plot::Lines& lines) {
  const std::vector<std::pair<Point, Point>> segments = segments_in(lines);
  double sum = 0;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const auto [a, b] = segments[i];
    const double whole = distance(a, b);
    if (whole == 0) continue;
    const Vec way = (b - a) * (1 / whole);
    std::vector<std::pair<double, double>> earlier{{whole, whole}};
    for (std::size_t j = 0; j < i; ++j) {
      const Vec p = segments[j].first - a;
      const Vec q = segments[j].second - a;
      if (std::abs(cross(way, p)) > 1e-6 || std::abs(cross(way, q)) > 1e-6) continue;
      earlier.emplace_back(std::min({dot(way, p), dot(way, q), whole}), std::max(dot(way, p), dot(way, q)));
    }
    std::sort(earlier.begin(), earlier.end());
    double reached = 0;
    for (const auto& [from, to] : earlier) {
      sum += std::max(0.0, from - reached);
      reached = std::max(reached, to);
    }
  }
  return sum;
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace frond::test
