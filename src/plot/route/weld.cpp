#include "plot/route/weld.hpp"

#include <bit>

#include "plot/route/neighbours.hpp"

namespace frond::plot {
namespace {

/// A hash table of square cells that hold one point each.
class CellTable {
 public:
  CellTable(std::size_t most, double tolerance) : slots_(std::bit_ceil(2 * most + 16), none), scale_(0.5 / tolerance) {}

  /// The point kept in the cell of `p` or in one of the three nearest to it, or else `p` itself, which is then kept.
  Index keep(Point p, std::vector<Point>& kept) {
    const Cell own = cell_of(p);
    Index& slot = slot_of(own, kept);
    if (slot != none) return slot;
    const std::int64_t x = own.x + (p.x * scale_ - static_cast<double>(own.x) < 0.5 ? -1 : 1);
    const std::int64_t y = own.y + (p.y * scale_ - static_cast<double>(own.y) < 0.5 ? -1 : 1);
    for (const Cell beside : {Cell{x, own.y}, Cell{own.x, y}, Cell{x, y}}) {
      if (const Index found = slot_of(beside, kept); found != none) return found;
    }
    kept.push_back(p);
    return slot = static_cast<Index>(kept.size() - 1);
  }

 private:
  struct Cell {
    std::int64_t x;
    std::int64_t y;

    bool operator==(const Cell&) const = default;
  };

  Cell cell_of(Point p) const {
    const auto whole = [this](double v) {
      return static_cast<std::int64_t>(std::floor(std::clamp(v * scale_, -1e18, 1e18)));
    };
    return {whole(p.x), whole(p.y)};
  }

  Index& slot_of(Cell cell, const std::vector<Point>& kept) {
    // The cells of a 4 by 4 block get slots side by side, so the four look-ups mostly share a cache line.
    const auto x = static_cast<std::uint64_t>(cell.x);
    const auto y = static_cast<std::uint64_t>(cell.y);
    std::uint64_t hash = (x >> 2) * 0x9E3779B97F4A7C15 + (y >> 2) * 0xC2B2AE3D27D4EB4F;
    hash = ((hash ^ hash >> 29) * 0xBF58476D1CE4E5B9 >> 32) ^ ((x & 3) << 2 | (y & 3));
    for (;; ++hash) {
      Index& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == none || cell_of(kept[slot]) == cell) return slot;
    }
  }

  std::vector<Index> slots_;
  double scale_;
};

}  // namespace

Welded weld(std::span<const Point> points, double tolerance) {
  Welded welded;
  welded.index.resize(points.size());
  CellTable table(points.size(), tolerance);
  for (const Index i : spatial_order(points)) welded.index[i] = table.keep(points[i], welded.points);
  return welded;
}

}  // namespace frond::plot
