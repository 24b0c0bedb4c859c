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

}  // namespace

bool Clearance::blocks(Index earlier, const Mark& step) const {
  if (earlier == step.carrier) return false;
  const Mark& other = marks_[earlier];
  const double slack = touching * distance(step.from, step.to);
  return distance_to_segment(step.to, other.from, other.to) <= gap_ + slack || crosses(step, other);
}

bool Clearance::blocks_any(const Grid& grid, double side, const Mark& step) const {
  const auto any_blocks = [&](const std::vector<Index>& steps) {
    return std::any_of(steps.begin(), steps.end(), [&](Index earlier) { return blocks(earlier, step); });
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
  grid.steps.push_back(step);
  grid.squares[square_key(std::floor(middle.x / side), std::floor(middle.y / side))].push_back(step);
}

}  // namespace frond::branch
