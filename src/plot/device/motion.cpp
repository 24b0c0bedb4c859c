#include "plot/device/motion.hpp"

namespace frond::plot {
namespace {

/// A straight run between two speeds that the run is long enough to join.
double run_seconds(double length, double entry, double exit, const Drive& drive) {
  const double ends = (entry * entry + exit * exit) / 2;
  const double peak = std::min(drive.speed, std::sqrt(ends + drive.acceleration * length));
  const double cruise = std::max(0.0, length - (peak * peak - ends) / drive.acceleration);
  return (2 * peak - entry - exit) / drive.acceleration + cruise / drive.speed;
}

/// The speed on a circle that touches both unit directions and misses the corner by the junction deviation.
double corner_speed(Vec in, Vec out, const Device& device) {
  const double half_cosine = std::sqrt(std::max(0.0, (1 + dot(in, out)) / 2));
  if (half_cosine > 1 - 1e-9) return device.draw.speed;
  const double radius = device.cornering * half_cosine / (1 - half_cosine);
  return std::min(device.draw.speed, std::sqrt(device.draw.acceleration * radius));
}

}  // namespace

double move_seconds(double length, const Drive& drive) {
  const double ramps = drive.speed * drive.speed / drive.acceleration;
  return length < ramps ? 2 * std::sqrt(length / drive.acceleration) : (length + ramps) / drive.speed;
}

double stroke_seconds(std::span<const Point> line, const Device& device) {
  struct Run {
    double length;
    double entry;
  };
  const auto speed_after = [&device](double speed, double length) {
    return std::sqrt(speed * speed + 2 * device.draw.acceleration * length);
  };
  std::vector<Run> runs;
  runs.reserve(line.size());
  Vec heading{};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double step = distance(line[i - 1], line[i]);
    if (step < 1e-12) continue;
    const Vec next = (line[i] - line[i - 1]) * (1 / step);
    const double reached = runs.empty() ? 0 : speed_after(runs.back().entry, runs.back().length);
    runs.push_back({step, std::min(reached, corner_speed(heading, next, device))});
    heading = next;
  }
  // Backwards, so that each run leaves room to brake for the next.
  double seconds = 0;
  double exit = 0;
  for (; !runs.empty(); runs.pop_back()) {
    const Run& run = runs.back();
    const double entry = std::min(run.entry, speed_after(exit, run.length));
    seconds += run_seconds(run.length, entry, exit, device.draw);
    exit = entry;
  }
  return seconds;
}

void CostMeter::add(const Lines& lines) {
  for (Index i = 0; i < lines.size(); ++i) {
    if (!stroke_.empty() && distance(stroke_.back(), lines[i].front()) > 1e-9) lift();
    stroke_.insert(stroke_.end(), lines[i].begin(), lines[i].end());
  }
}

PlotCost CostMeter::finish() {
  if (!stroke_.empty()) lift();
  cost_.seconds += move_seconds(distance(at_, home_), device_.travel);
  return cost_;
}

void CostMeter::lift() {
  const double gap = distance(at_, stroke_.front());
  if (cost_.strokes++ > 0) cost_.travel_mm += gap;
  cost_.ink_mm += length_of(stroke_);
  cost_.seconds += move_seconds(gap, device_.travel) + lift_seconds(device_) + stroke_seconds(stroke_, device_);
  at_ = stroke_.back();
  stroke_.clear();
}

PlotCost cost_of(const Lines& strokes, const Device& device, Point home) {
  CostMeter meter(device, home);
  meter.add(strokes);
  return meter.finish();
}

}  // namespace frond::plot
