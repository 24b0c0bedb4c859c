// How long a machine takes to plot.
#pragma once

#include <span>
#include <vector>

#include "frond/render.hpp"
#include "plot/device/device.hpp"
#include "plot/lines.hpp"

namespace frond::plot {

/// A straight move from rest to rest.
double move_seconds(double length, const Drive& drive);

/// Drawing a line from rest to rest.
double stroke_seconds(std::span<const Point> line, const Device& device);

/// Raising the pen and lowering it again.
inline double lift_seconds(const Device& device) { return 2 * (device.lift_time + device.dwell); }

/// Adds up what it costs to plot lines in the order they come. The moves from and to `home` count in the time but not
/// in the travel.
class CostMeter {
 public:
  CostMeter(const Device& device, Point home) : device_(device), home_(home), at_(home), last_(home) {}

  /// The pen stays down for a line that starts where the last one ended.
  void add(const Lines& lines);
  void add_line(std::span<const Point> line);
  /// The wait itself is not counted.
  void pause();
  PlotCost finish();

 private:
  void lift();
  void go_home();

  const Device& device_;
  Point home_;
  Point at_;                   ///< Where the pen is before `stroke_`.
  Point last_;                 ///< The end of the last line.
  std::vector<Point> stroke_;  ///< What is drawn since the pen went down.
  PlotCost cost_;
};

PlotCost cost_of(const Lines& strokes, const Device& device, Point home);

/// What the planner minimises when it leads the pen across a gap: the distance, or else the time.
class GapCost {
 public:
  GapCost() = default;
  /// By time, when gaps up to `join` may be inked.
  GapCost(const Device& device, double join) : device_(&device), join_(join) {}

  /// Never less for a longer gap.
  double operator()(Point a, Point b) const {
    const double gap = distance(a, b);
    if (device_ == nullptr) return gap;
    return inks(gap) ? move_seconds(gap, device_->draw) : lifted(gap);
  }

  /// Whether the pen stays down across a gap.
  bool inks(double gap) const {
    return device_ != nullptr && gap <= join_ && move_seconds(gap, device_->draw) <= lifted(gap);
  }

 private:
  double lifted(double gap) const { return lift_seconds(*device_) + move_seconds(gap, device_->travel); }

  const Device* device_ = nullptr;
  double join_ = 0;
};

}  // namespace frond::plot
