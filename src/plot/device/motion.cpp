// Trapezoidal motion profiles with look-ahead, as GRBL plans them. On each straight run the pen speeds up at a constant
// rate, cruises and brakes. The junction deviation limits the speed at a corner. A forward pass then limits each entry
// speed to what the pen can reach, and a backward pass to what it can brake from.
//
// A driver that sets the speed once a time slice, as the AxiDraw's does, has no time to cruise in a short run, and none
// for two ramps in a shorter one. It takes the first more gently than planned, and starts the second faster.
//
// Cost: linear in the points.
// Limits: it looks ahead over the whole stroke, where a machine has a short buffer. It knows nothing of jerk, or of the
// time to send the instructions.
#include "plot/device/motion.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <vector>

namespace frond::plot {
namespace {

constexpr double straight_cosine = 1 - 1e-9;  ///< Above it there is no corner, and the radius would divide by zero.
constexpr double shortest_run = 1e-12;        ///< In mm. A shorter one has no direction.
constexpr double shortest_gap = 1e-9;         ///< In mm. A shorter one is rounding, and the pen stays down.

/// A straight run between two speeds that the run is long enough to join.
double exact_run_seconds(double length, double entry, double exit, const Drive& drive) {
  const double mean_square = (entry * entry + exit * exit) / 2;
  const double peak = std::min(drive.speed, std::sqrt(mean_square + drive.acceleration * length));
  const double cruise = std::max(0.0, length - (peak * peak - mean_square) / drive.acceleration);
  return (2 * peak - entry - exit) / drive.acceleration + cruise / drive.speed;
}

/// The same for a driver that sets the speed every `slice` seconds, or all the time if that is 0.
double run_seconds(double length, double entry, double exit, const Drive& drive, double slice) {
  constexpr double slices_to_cruise = 4;
  constexpr double slices_for_two_ramps = 5;
  constexpr double slices_for_one_ramp = 2;
  constexpr double ramp_share = 0.9;  // Keeps the peak of a run without a cruise under the top speed.
  const double mean_square = (entry * entry + exit * exit) / 2;
  const double ramps = (drive.speed * drive.speed - mean_square) / drive.acceleration;
  const double step = slice * drive.speed;
  const bool cruises = ramps < shortest_gap || length > std::max(ramps + step, slices_to_cruise * step);
  if (slice <= 0 || cruises) return exact_run_seconds(length, entry, exit, drive);

  const double rate = drive.acceleration * std::min(1.0, ramp_share * ramps / length);
  const double peak = std::max({entry, exit, std::sqrt(mean_square + rate * length)});
  const double speeding_up = (peak - entry) / rate;
  const double braking = (peak - exit) / rate;
  if (std::floor(speeding_up / slice) + std::floor(braking / slice) >= slices_for_two_ramps)
    return speeding_up + braking;
  // One ramp, from half way to the peak. With no time even for that, the whole run is at the peak.
  const double start = (entry + peak) / 2;
  const double ramp = std::max(2 * length / (start + exit), std::abs(exit - start) / drive.acceleration);
  return ramp >= slices_for_one_ramp * slice ? ramp : length / peak;
}

double travel_seconds(Point from, Point to, const Device& device) {
  const double length = distance(from, to);
  return length < shortest_run ? 0 : run_seconds(length, 0, 0, device.travel, device.time_slice);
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
    seconds += run_seconds(run.length, entry, exit, device.draw, device.time_slice);
    exit = entry;
  }
  return seconds;
}

void CostMeter::add(const Lines& lines) {
  for (Index i = 0; i < lines.size(); ++i) add_line(lines[i]);
}

void CostMeter::add_line(std::span<const Point> line) {
  const double gap = distance(last_, line.front());
  if (stroke_.empty() || gap > shortest_gap) {
    if (cost_.strokes++ > 0) cost_.travel_mm += gap;
    if (gap > device_.min_gap) lift();
  }
  stroke_.insert(stroke_.end(), line.begin(), line.end());
  cost_.ink_mm += length_of(line);
  last_ = line.back();
}

void CostMeter::pause() {
  lift();
  if (device_.reads_gcode()) go_home();
}

PlotCost CostMeter::finish() {
  lift();
  go_home();
  return cost_;
}

void CostMeter::lift() {
  if (stroke_.empty()) return;
  cost_.seconds +=
      travel_seconds(at_, stroke_.front(), device_) + lift_seconds(device_) + stroke_seconds(stroke_, device_);
  at_ = stroke_.back();
  stroke_.clear();
}

void CostMeter::go_home() {
  cost_.seconds += travel_seconds(at_, home_, device_);
  at_ = home_;
}

PlotCost cost_of(const Lines& strokes, const Device& device, Point home) {
  CostMeter meter(device, home);
  meter.add(strokes);
  return meter.finish();
}

}  // namespace frond::plot
