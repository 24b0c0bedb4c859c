// Vertex welding by spatial hashing. The plane is a grid of squares whose side is twice the tolerance, and each square
// keeps at most one point. All that is within the tolerance of a point lies in the 2 by 2 squares nearest to it.
//
// Cost: four look-ups a point, after a sort that brings near points together.
// Limit: any point kept in those squares counts as near, so points further apart than the tolerance may be welded too.
#include "plot/route/weld.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <cstdint>

#include "plot/route/neighbours.hpp"

namespace frond::plot {
namespace {

/// A hash table of grid squares, with linear probing. It is never over half full, so a probe always ends.
class SpatialHash {
 public:
  SpatialHash(std::size_t most, double tolerance)
      : slots_(std::bit_ceil(2 * most + 16), none), scale_(0.5 / tolerance) {}

  /// The point kept in the square of `p` or in one of the three nearest to it, or else `p` itself, which is then kept.
  Index keep(Point p, std::vector<Point>& kept) {
    const Square own = square_of(p);
    Index& slot = slot_of(own, kept);
    if (slot != none) return slot;
    const std::int64_t x = own.x + (p.x * scale_ - static_cast<double>(own.x) < 0.5 ? -1 : 1);
    const std::int64_t y = own.y + (p.y * scale_ - static_cast<double>(own.y) < 0.5 ? -1 : 1);
    for (const Square beside : {Square{x, own.y}, Square{own.x, y}, Square{x, y}}) {
      if (const Index found = slot_of(beside, kept); found != none) return found;
    }
    kept.push_back(p);
    return slot = static_cast<Index>(kept.size() - 1);
  }

 private:
  struct Square {
    std::int64_t x;
    std::int64_t y;

    bool operator==(const Square&) const = default;
  };

  Square square_of(Point p) const {
    constexpr double farthest = 1e18;  // Fits in 64 bits, with room for the square beside it.
    const auto whole = [&](double v) {
      return static_cast<std::int64_t>(std::floor(std::clamp(v * scale_, -farthest, farthest)));
    };
    return {whole(p.x), whole(p.y)};
  }

  /// The squares of a 4 by 4 block get slots side by side, so the four look-ups mostly share a cache line.
  static std::uint64_t hash_of(Square square) {
    const auto x = static_cast<std::uint64_t>(square.x);
    const auto y = static_cast<std::uint64_t>(square.y);
    // The factors are large odd numbers that mix bits well, from SplitMix64 and xxHash.
    const std::uint64_t block = (x >> 2) * 0x9E3779B97F4A7C15 + (y >> 2) * 0xC2B2AE3D27D4EB4F;
    const std::uint64_t mixed = (block ^ block >> 29) * 0xBF58476D1CE4E5B9 >> 32;
    const std::uint64_t within_block = (x & 3) << 2 | (y & 3);
    return mixed ^ within_block;
  }

  /// The slot of the square's point, or else the empty slot where it belongs.
  Index& slot_of(Square square, const std::vector<Point>& kept) {
    assert(2 * kept.size() < slots_.size());
    for (std::uint64_t hash = hash_of(square);; ++hash) {
      Index& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == none || square_of(kept[slot]) == square) return slot;
    }
  }

  std::vector<Index> slots_;
  double scale_;
};

}  // namespace

Welded weld(std::span<const Point> points, double tolerance) {
  assert(tolerance > 0);
  Welded welded;
  welded.index.resize(points.size());
  SpatialHash table(points.size(), tolerance);
  for (const Index i : spatial_order(points)) welded.index[i] = table.keep(points[i], welded.points);
  return welded;
}

}  // namespace frond::plot
