// Scanline hatching with an active edge list. Everything is turned so that the hatch lines, the rows, run along x. Each
// side blocks the interval of a row that is within half a pen of it, which insets the area without offsetting its
// outline. A sweep over those intervals counts winding numbers, and keeps the gaps that are inside the area and outside
// every cover. The rows of a solid hatch are then joined into zigzags (a boustrophedon path).
//
// Cost: O(a log a) a row for its a active sides, and O(a) for each step between rows.
// Limit: a part narrower than the pen gets no hatch, only its outline.
#include "plot/marks/hatch.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace frond::plot {
namespace {

/// An outline of up to this many sides looks like a polygon, and its hatch looks best parallel to a side.
constexpr std::size_t few_sides = 8;

/// In degrees, on a page with y down: rising to the right.
constexpr double open_hatch_angle = -45;

/// The share of the clearance that a step between rows must keep. Along a concave side it cuts in a little, under the
/// ink of the outline.
constexpr double step_clearance = 0.9;

/// In clearances, how far inside the outermost rows lie. At exactly 1, rounding could let a parallel side block them.
constexpr double row_inset = 1.001;

/// A side of the area, whose `owner` is 0, or of a cover.
struct OwnedSide : Side {
  Index owner;
};

struct Interval {
  double low = infinity;
  double high = -infinity;

  void add(double x) {
    low = std::min(low, x);
    high = std::max(high, x);
  }
};

/// The direction in which the outline spreads most. For a shape of few sides, that of the side which agrees best.
Vec principal_axis(const Area& area) {
  // Squared as complex numbers, opposite directions add up. The variance of the corners then has twice the angle.
  const auto squared = [](Vec v) { return rotated(v, v); };
  Vec sum{};
  Vec squares{};
  for (const Side& side : area.sides) {
    sum = sum + (side.a - area.sides[0].a);
    squares = squares + squared(side.a - area.sides[0].a);
  }
  Vec axis = squares - squared(sum) * (1.0 / static_cast<double>(area.sides.size()));
  if (area.sides.size() <= few_sides) {
    const auto fit = [&](const Side& side) { return dot(squared(side.b - side.a), axis); };
    const Side& best = *std::max_element(area.sides.begin(), area.sides.end(),
                                         [&](const Side& a, const Side& b) { return fit(a) < fit(b); });
    axis = squared(best.b - best.a);
  }
  const double angle = std::atan2(axis.y, axis.x) / 2;
  return {std::cos(angle), std::sin(angle)};
}

/// The part of the row at `y` that is within `radius` of a side: of a disc at either end, or of the band between.
Interval blocked_by(const Side& side, double y, double radius) {
  Interval interval;
  for (const Point end : {side.a, side.b}) {
    const double room = radius * radius - (y - end.y) * (y - end.y);
    if (room <= 0) continue;
    interval.add(end.x - std::sqrt(room));
    interval.add(end.x + std::sqrt(room));
  }
  const Vec way = side.b - side.a;
  if (way.y == 0) return interval;
  for (const double sign : {-1, 1}) {
    const Point start = side.a + Vec{way.y, -way.x} * (sign * radius / length(way));
    const double t = (y - start.y) / way.y;
    if (t >= 0 && t <= 1) interval.add(start.x + way.x * t);
  }
  return interval;
}

/// The parts of the row at `y` that are inside the first of `areas` only, and clear of all sides, from left to right.
std::vector<Interval> clear_intervals(std::span<const Area* const> areas, std::span<const OwnedSide> sides, double y,
                                      double clearance) {
  assert(!areas.empty());
  struct Blocked {
    Interval interval;
    int winding;
    Index owner;
  };
  std::vector<Blocked> blocks;
  for (const OwnedSide& side : sides) {
    Interval interval = blocked_by(side, y, clearance);
    if (side.winding_at(y) != 0) interval.add(side.x_at(y));
    if (interval.low <= interval.high) blocks.push_back({interval, side.winding_at(y), side.owner});
  }
  std::sort(blocks.begin(), blocks.end(),
            [](const Blocked& a, const Blocked& b) { return a.interval.low < b.interval.low; });
  std::vector<Interval> clear;
  std::vector<int> windings(areas.size());
  const auto inside = [&](Index owner) { return areas[owner]->inside(windings[owner]) ? 1 : 0; };
  int depth = 0;  // How many areas the sweep is in.
  double reached = -infinity;
  for (const Blocked& block : blocks) {
    if (depth == 1 && inside(0) == 1 && block.interval.low > reached) clear.push_back({reached, block.interval.low});
    reached = std::max(reached, block.interval.high);
    depth -= inside(block.owner);
    windings[block.owner] += block.winding;
    depth += inside(block.owner);
    assert(depth >= 0);
  }
  return clear;
}

/// Whether the pen can go from one clear point to another without coming nearer than `clearance` to a side.
bool can_step(Point from, Point to, std::span<const OwnedSide> sides, double clearance) {
  const double left = std::min(from.x, to.x) - clearance;
  const double right = std::max(from.x, to.x) + clearance;
  const auto separates = [](Point a, Point b, Point p, Point q) {
    return cross(b - a, p - a) * cross(b - a, q - a) < 0;
  };
  return std::none_of(sides.begin(), sides.end(), [&](const Side& side) {
    if (std::max(side.a.x, side.b.x) < left || std::min(side.a.x, side.b.x) > right) return false;
    return distance_to_segment(side.a, from, to) < clearance ||
           (separates(from, to, side.a, side.b) && separates(side.a, side.b, from, to));
  });
}

/// Strings the intervals of one row after another into zigzags.
class Zigzags {
 public:
  Zigzags(Vec way, double clearance, Lines& out) : way_(way), clearance_(clearance), out_(out) {}

  /// `sides` holds all that come near this row or the one before.
  void add_row(std::span<const Interval> row, double y, std::span<const OwnedSide> sides) {
    std::vector<std::vector<Point>> next;
    std::size_t at = 0;
    for (const Interval& interval : row) {
      std::vector<Point> zigzag{{interval.low, y}, {interval.high, y}};
      while (at < open_.size() && last_interval(open_[at]).high < interval.low) ++at;
      if (at < open_.size() && last_interval(open_[at]).low <= interval.high && extend(open_[at], interval, y, sides)) {
        zigzag = std::exchange(open_[at++], {});
      }
      next.push_back(std::move(zigzag));
    }
    finish();
    open_ = std::move(next);
  }

  void finish() {
    for (std::vector<Point>& zigzag : open_) {
      for (Point& p : zigzag) p = Point{0, 0} + rotated({p.x, p.y}, way_);
      if (!zigzag.empty()) out_.add(zigzag);
    }
    open_.clear();
  }

 private:
  static Interval last_interval(const std::vector<Point>& zigzag) {
    assert(zigzag.size() >= 2);
    Interval interval;
    interval.add(zigzag.back().x);
    interval.add(zigzag[zigzag.size() - 2].x);
    return interval;
  }

  bool extend(std::vector<Point>& zigzag, Interval interval, double y, std::span<const OwnedSide> sides) const {
    const bool at_right = zigzag.back().x == last_interval(zigzag).high;
    const Point entry{at_right ? interval.high : interval.low, y};
    if (!can_step(zigzag.back(), entry, sides, step_clearance * clearance_)) return false;
    zigzag.insert(zigzag.end(), {entry, {at_right ? interval.low : interval.high, y}});
    return true;
  }

  Vec way_;
  double clearance_;
  Lines& out_;
  std::vector<std::vector<Point>> open_;  ///< Those that end in the last row, from left to right.
};

struct Rows {
  double first;
  double step;
  double count;
};

/// Solid rows are spread from one edge to the other. Open ones are centred.
/// Slanting ones lie on one grid, so that neighbouring areas line up.
Rows rows_within(double top, double bottom, const Hatching& hatching, bool solid) {
  const double spacing = hatching.spacing;
  if (bottom < top) return {0, 0, 0};
  if (!solid && hatching.follows_shape) {
    const double count = std::round((bottom - top) / spacing);
    return {(top + bottom - (count - 1) * spacing) / 2, spacing, count};
  }
  if (!solid) {
    const double first = std::ceil(top / spacing);
    return {first * spacing, spacing, std::floor(bottom / spacing) - first + 1};
  }
  if (bottom - top < spacing / 2) return {(top + bottom) / 2, 0, 1};
  const double gaps = std::ceil((bottom - top) / spacing);
  return {top, (bottom - top) / gaps, gaps + 1};
}

/// A short line from a point of the hatch to the outline next to it, which lets the pen draw both without a lift.
void tie_to_outline(Point p, const Area& area, double clearance, Lines& out) {
  for (const Side& side : area.sides) {
    const Vec way = side.b - side.a;
    if (dot(way, way) == 0) continue;
    const Point foot = side.a + way * std::clamp(dot(p - side.a, way) / dot(way, way), 0.0, 1.0);
    if (distance(p, foot) > clearance * (1 + 1e-6)) continue;
    out.move_to(foot);
    return out.line_to(p);
  }
}

}  // namespace

void add_hatch(const Area& area, std::span<const Area* const> covers, Hatching hatching, PointBudget& budget,
               Lines& out) {
  assert(hatching.spacing > 0);
  const bool solid = hatching.spacing <= hatching.pen_width * (1 + 1e-9);
  const double clearance = hatching.pen_width / 2;
  const Vec way = solid || hatching.follows_shape ? principal_axis(area) : direction(open_hatch_angle);
  const auto turned = [way](Point p) { return Point{0, 0} + rotated({p.x, p.y}, {way.x, -way.y}); };
  std::vector<const Area*> areas{&area};
  areas.insert(areas.end(), covers.begin(), covers.end());
  std::vector<OwnedSide> sides;
  Box box;
  for (Index owner = 0; owner < areas.size(); ++owner) {
    for (const Side& side : areas[owner]->sides) {
      sides.push_back({{turned(side.a), turned(side.b)}, owner});
      if (owner == 0) box.add(sides.back().a);
    }
  }
  std::sort(sides.begin(), sides.end(), [](const Side& a, const Side& b) { return a.box().ymin < b.box().ymin; });
  const Rows rows = rows_within(box.ymin + row_inset * clearance, box.ymax - row_inset * clearance, hatching, solid);
  budget.spend(2 * rows.count);  // One interval a row for now, so that too many rows are refused at once.

  const Index first = out.size();
  Zigzags zigzags(way, clearance, out);
  std::vector<OwnedSide> active;
  auto next_side = sides.begin();
  for (std::int64_t i = 0; i < static_cast<std::int64_t>(rows.count); ++i) {
    const double y = rows.first + rows.step * static_cast<double>(i);
    for (; next_side != sides.end() && next_side->box().ymin <= y + clearance; ++next_side)
      active.push_back(*next_side);
    std::erase_if(active, [&](const Side& side) { return side.box().ymax < y - rows.step - clearance; });
    const std::vector<Interval> row = clear_intervals(areas, active, y, clearance);
    budget.spend(2 * (static_cast<double>(row.size()) - 1));
    zigzags.add_row(row, y, active);
    if (!solid) zigzags.finish();
  }
  zigzags.finish();
  if (solid && out.size() > first) tie_to_outline(out[first].front(), area, clearance, out);
}

}  // namespace frond::plot
