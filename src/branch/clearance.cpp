#include "branch/clearance.hpp"

namespace frond::branch {
namespace {

/// Distances that differ by less than this share of a step are taken to be equal.
constexpr double touching = 1e-9;

/// Far from the start, squares share a key. That costs only time.
std::uint64_t square_key(double column, double row) {
  const auto bits = [](double index) { return static_cast<std::uint32_t>(std::llround(std::fmod(index, 0x1p32))); };
  return std::uint64_t{bits(column)} << 32U | bits(row);
}

/// Whether `earlier` meets `step` anywhere but at the start of `step`, which it shares with its siblings.
bool crosses(const Mark& step, const Mark& earlier) {
  const Vec way = step.to - step.from;
  const Vec other = earlier.to - earlier.from;
  const double slack = touching * length(way);
  for (const Point end : {earlier.from, earlier.to}) {
    if (distance_to_segment(end, step.from, step.to) <= slack && distance(end, step.from) > slack) return true;
  }
  const double turn = cross(way, other);
  if (std::abs(turn) <= slack * length(other)) return false;
  const double along = cross(earlier.from - step.from, other) / turn;
  const double along_other = cross(earlier.from - step.from, way) / turn;
  return along > touching && along <= 1 && along_other >= 0 && along_other <= 1;
}

/// Around `box`, with x along `step` from its start, and y to its left.
Box seen_from(const Mark& step, const Box& box) {
  const Vec ahead = (step.to - step.from) * (1 / distance(step.from, step.to));
  Box seen;
  for (const double x : {box.xmin, box.xmax}) {
    for (const double y : {box.ymin, box.ymax})
      seen.add(Point{dot(ahead, Point{x, y} - step.from), cross(ahead, Point{x, y} - step.from)});
  }
  return seen;
}

/// True only if no step within the bounds can cross `step`, or come within `gap` of its end.
bool is_clear_of(const Mark& step, const StepBounds& bounds, double gap) {
  const double size = distance(step.from, step.to);
  const double margin = gap + 2 * touching * (size + gap);
  const Box starts = seen_from(step, bounds.starts);
  const Box ends = seen_from(step, bounds.ends);
  Box all = starts;
  all.add(ends);
  if (!all.overlaps(Box{0, 0, size, 0}.grown(margin))) return true;
  // Spokes from the step's own start touch it there. Its end is the sine of their angle times its length from them.
  if (!Box{0, 0, 0, 0}.contains(starts)) return false;
  const double aside = std::max(ends.ymin, -ends.ymax);
  return aside > margin && aside / length({all.width(), all.height()}) * size > margin;
}

}  // namespace

bool Clearance::blocks(Index earlier, const Mark& step) const {
  if (earlier == step.carrier) return false;
  const Mark& other = marks_[earlier];
  const double slack = touching * distance(step.from, step.to);
  return distance_to_segment(step.to, other.from, other.to) <= gap_ + slack || crosses(step, other);
}

bool Clearance::blocks_any(const Grid& grid, double side, const Mark& step) const {
  const auto any_blocks = [&](const StepList& steps) {
    return steps.any([&](const StepBounds& bounds) { return is_clear_of(step, bounds, gap_); },
                     [&](Index earlier) { return blocks(earlier, step); });
  };
  Box box;
  box.add(step.to);
  box = box.grown(gap_);
  box.add(step.from);
  box = box.grown(side / 2);  // A step reaches this far from its middle.
  const double left = std::floor(box.xmin / side);
  const double bottom = std::floor(box.ymin / side);
  const double columns = std::floor(box.xmax / side) - left + 1;
  const double rows = std::floor(box.ymax / side) - bottom + 1;
  // A long step covers more squares of a fine grid than the grid has steps.
  if (!(columns * rows < static_cast<double>(grid.steps.size()))) return any_blocks(grid.steps);
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row) {
      const auto square = grid.squares.find(square_key(left + column, bottom + row));
      if (square != grid.squares.end() && any_blocks(square->second)) return true;
    }
  }
  return false;
}

bool Clearance::allows(Index step) const {
  const Mark& mark = marks_[step];
  if (mark.from == mark.to) return true;
  return std::none_of(grids_.begin(), grids_.end(),
                      [&](const auto& grid) { return blocks_any(grid.second, grid.first, mark); });
}

void Clearance::add(Index step) {
  const Mark& mark = marks_[step];
  const double size = distance(mark.from, mark.to);
  if (!(size > 0)) return;
  const double side = std::ldexp(1, std::ilogb(std::max(size, gap_)) + 1);
  const Point middle = mark.from + (mark.to - mark.from) * 0.5;
  Grid& grid = grids_[side];
  grid.steps.add(step, marks_);
  grid.squares[square_key(std::floor(middle.x / side), std::floor(middle.y / side))].add(step, marks_);
}

}  // namespace frond::branch
