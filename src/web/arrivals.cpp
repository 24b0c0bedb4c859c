#include "web/arrivals.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <unordered_map>

namespace frond::web {
namespace {

/// A path that starts in the open grows from a line in a neighbouring square of this grid.
constexpr double squares_per_side = 64;
/// Points that are this close, as a share of the page, are the same.
constexpr double point_rounding = 1e-8;
/// A line across the whole page needs fewer.
constexpr double most_samples_of_a_line = 200;
/// As a share of a beat. A path that is on time but for rounding does not wait.
constexpr double beat_rounding = 1e-6;

/// One reached point for each square of the page that has any.
class ReachedSquares {
 public:
  explicit ReachedSquares(double side) : side_(side) {}

  /// The first arrival at a point stands, unless `replace`.
  void add(Point point, double arrival, bool replace) {
    const auto [entry, added] = squares_.try_emplace(key(point, 0, 0), Reached{point, arrival});
    if (replace || arrival < entry->second.arrival) entry->second = {point, arrival};
  }

  /// By way of the nearest reached point in this square and those around it.
  std::optional<double> arrival_at(Point point) const {
    std::optional<double> arrival;
    double nearest = infinity;
    for (const int down : {-1, 0, 1}) {
      for (const int right : {-1, 0, 1}) {
        const auto found = squares_.find(key(point, right, down));
        if (found == squares_.end() || distance(point, found->second.point) >= nearest) continue;
        nearest = distance(point, found->second.point);
        arrival = found->second.arrival + nearest;
      }
    }
    return arrival;
  }

 private:
  struct Reached {
    Point point;
    double arrival;
  };

  std::uint64_t key(Point point, int right, int down) const {
    const auto index = [&](double px, int by) { return static_cast<std::uint32_t>(std::llround(px / side_) + by); };
    return std::uint64_t{index(point.x, right)} << 32U | index(point.y, down);
  }

  double side_;
  std::unordered_map<std::uint64_t, Reached> squares_;
};

}  // namespace

Arrivals arrivals_of(const layout::Drawing& drawing, Point root, double beat) {
  const layout::Paths& all = drawing.paths;
  const double side = std::max(drawing.scene.page.width, drawing.scene.page.height);
  const double close_by = side / squares_per_side;
  const double same = side * point_rounding;
  ReachedSquares corners(same);
  ReachedSquares lines(close_by);
  // Zoomed in, the root may be far off the page.
  root = {std::clamp(root.x, -side, 2 * side), std::clamp(root.y, -side, 2 * side)};
  Arrivals arrivals;
  Point last_point = root;
  double last_arrival = 0;
  for (const Path& path : all.paths) {
    const std::span<const Point> points = all.points_of(path);
    // A line that only changes its look goes on, even where it touches what was reached sooner.
    std::optional<double> start =
        distance(last_point, points[0]) <= same ? last_arrival : corners.arrival_at(points[0]);
    if (!start) start = lines.arrival_at(points[0]);
    assert(!path.ring || !arrivals.starts.empty());  // A ring follows the first outline of its fill.
    double now = path.ring ? arrivals.starts.back() : start.value_or(distance(root, points[0]));
    if (beat > 0) now = std::ceil(now / beat - beat_rounding) * beat;
    arrivals.starts.push_back(now);
    for (std::size_t i = 1; i < points.size() && all.looks[path.style].is_line(); ++i) {
      if (i == 1) corners.add(points[0], now, false);
      const Vec step = points[i] - points[i - 1];
      const int samples = static_cast<int>(std::min(length(step) / close_by, most_samples_of_a_line)) + 1;
      for (int k = 1; k <= samples; ++k)
        lines.add(points[i - 1] + step * k * (1.0 / samples), now + length(step) * k / samples, true);
      now += length(step);
      corners.add(points[i], now, false);
      last_point = points[i];
      last_arrival = now;
    }
    arrivals.last = std::max(arrivals.last, now);
  }
  if (arrivals.starts.empty()) return arrivals;
  const double first = *std::min_element(arrivals.starts.begin(), arrivals.starts.end());
  for (double& start : arrivals.starts) start -= first;
  arrivals.last -= first;
  return arrivals;
}

}  // namespace frond::web
