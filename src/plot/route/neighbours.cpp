// k-nearest-neighbour search in nanoflann's k-d tree, and sorting along a Z-order (Morton) curve.
//
// Cost: O(n log n) to build or to sort, and about O(log n) a search.
// Limit: a search that leaves out a group still visits each point of that group which is nearer than the answer.
#include "plot/route/neighbours.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <nanoflann.hpp>

namespace frond::plot {

// The member names of these two types are nanoflann's.

struct PointCloud {
  std::span<const Point> points;

  std::size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(std::size_t i, std::size_t axis) const { return axis == 0 ? points[i].x : points[i].y; }
  template <typename Bounds>
  bool kdtree_get_bbox(Bounds& /*bounds*/) const {
    return false;
  }
};

/// The result of a search, kept in order by insertion.
struct NearestOthers {
  using DistanceType = double;
  using IndexType = Index;

  Index self = 0;
  std::size_t wanted = 0;
  std::span<const Index> groups;
  std::vector<Index> found;
  std::vector<double> squares;  ///< The squared distance of each.

  std::size_t size() const { return found.size(); }
  void sort() const {}
  bool full() const { return found.size() == wanted; }
  double worstDist() const { return full() ? squares.back() : infinity; }

  /// False ends the search: nothing is nearer than no distance, however many points coincide.
  bool addPoint(double square, Index point) {
    if (square >= worstDist()) return true;
    if (groups.empty() ? point == self : groups[point] == groups[self]) return true;
    if (!full()) {
      found.emplace_back();
      squares.emplace_back();
    }
    std::size_t at = found.size() - 1;
    for (; at > 0 && squares[at - 1] > square; --at) {
      found[at] = found[at - 1];
      squares[at] = squares[at - 1];
    }
    found[at] = point;
    squares[at] = square;
    return worstDist() > 0;
  }
};

namespace {

/// The 16 low bits, each followed by a zero.
std::uint64_t spread_bits(std::uint64_t v) {
  v = (v | v << 8) & 0x00FF00FF;
  v = (v | v << 4) & 0x0F0F0F0F;
  v = (v | v << 2) & 0x33333333;
  return (v | v << 1) & 0x55555555;
}

}  // namespace

struct Neighbours::Tree {
  explicit Tree(std::span<const Point> points) : cloud{points}, index(2, cloud) {}

  PointCloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, PointCloud>, PointCloud, 2, Index> index;
  NearestOthers result;
};

Neighbours::Neighbours(std::span<const Point> points) : tree_(std::make_unique<Tree>(points)) {
  assert(!points.empty());
}

Neighbours::~Neighbours() = default;

std::span<const Index> Neighbours::nearest(Index point, std::size_t count, std::span<const Index> groups) {
  assert(count > 0);
  assert(groups.empty() || groups.size() == tree_->cloud.points.size());
  NearestOthers& result = tree_->result;
  result.self = point;
  result.wanted = count;
  result.groups = groups;
  result.found.clear();
  result.squares.clear();
  const std::array query{tree_->cloud.points[point].x, tree_->cloud.points[point].y};
  tree_->index.findNeighbors(result, query.data(), {});
  return result.found;
}

std::vector<Index> spatial_order(std::span<const Point> points) {
  Box box;
  for (const Point p : points) box.add(p);
  constexpr double largest_coordinate = 0xFFFF;
  constexpr double least_extent = 1e-9;  // All the points may coincide.
  const double scale = largest_coordinate / std::max({box.width(), box.height(), least_extent});
  // The high half of a key is the Morton code, and the low half is the index.
  std::vector<std::uint64_t> keys(points.size());
  for (Index i = 0; i < points.size(); ++i) {
    const auto x = static_cast<std::uint64_t>((points[i].x - box.xmin) * scale);
    const auto y = static_cast<std::uint64_t>((points[i].y - box.ymin) * scale);
    keys[i] = (spread_bits(x) << 33) | (spread_bits(y) << 32) | i;
  }
  std::sort(keys.begin(), keys.end());
  return {keys.begin(), keys.end()};
}

}  // namespace frond::plot
