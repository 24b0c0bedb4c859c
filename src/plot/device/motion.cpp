// Trapezoidal motion profiles with look-ahead, as GRBL plans them. On each straight run the pen speeds up at a constant
// rate, cruises and brakes. The junction deviation limits the speed at a corner. A forward pass then limits each entry
// speed to what the pen can reach, and a backward pass to what it can brake from.
//
// Cost: linear in the points.
// Limits: it looks ahead over the whole stroke, where a machine has a short buffer. It knows nothing of jerk, or of the
// time to send the instructions.
#include "plot/device/motion.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace frond::plot {
namespace {

constexpr double straight_cosine = 1 - 1e-9;  ///< Above it there is no corner, and the radius would divide by zero.
constexpr double shortest_run = 1e-12;        ///< In mm. A shorter one has no direction.
constexpr double shortest_gap = 1e-9;         ///< In mm. A shorter one is rounding, and the pen stays down.

/// A straight run between two speeds that the run is long enough to join.
double run_seconds(double length, double entry, double exit, const Drive& drive) {
  const double mean_square = (entry * entry + exit * exit) / 2;
  const double peak = std::min(drive.speed, std::sqrt(mean_square + drive.acceleration * length));
  const double cruise = std::max(0.0, length - (peak * peak - mean_square) / drive.acceleration);
  return (2 * peak - entry - exit) / drive.acceleration + cruise / drive.speed;
}

/// The speed on a circle that touches both unit directions and misses the corner by the junction deviation.
double corner_speed(Vec in, Vec out, const Device& device) {
  const double half_cosine = std::sqrt(std::max(0.0, (1 + dot(in, out)) / 2));
  if (half_cosine > straight_cosine) return device.draw.speed;
  const double radius = device.cornering * half_cosine / (1 - half_cosine);
  return std::min(device.draw.speed, std::sqrt(device.draw.acceleration * radius));
}

}  // namespace

double move_seconds(double length, const Drive& drive) {
  assert(drive.speed > 0 && drive.acceleration > 0);
  // Speeding up and braking take this far together. A shorter move has a triangular profile.
  const double ramp_length = drive.speed * drive.speed / drive.acceleration;
  return length < ramp_length ? 2 * std::sqrt(length / drive.acceleration) : (length + ramp_length) / drive.speed;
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
    if (step < shortest_run) continue;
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
    if (!stroke_.empty() && distance(stroke_.back(), lines[i].front()) > shortest_gap) lift();
    stroke_.insert(stroke_.end(), lines[i].begin(), lines[i].end());
  }
}

PlotCost CostMeter::finish() {
  if (!stroke_.empty()) lift();
  cost_.seconds += move_seconds(distance(at_, home_), device_.travel);
  return cost_;
}

void CostMeter::lift() {
  assert(!stroke_.empty());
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
