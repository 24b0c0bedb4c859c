// A bounding volume hierarchy that never changes, to find what a segment passes. Each node is split at the median of
// its longer axis. nanoflann answers only round queries, and the disc around a long segment holds most of a drawing.
//
// Cost: O(n log n) to build. A query takes O(log n) for each item that it finds, while the boxes overlap little.
// Limit: where many boxes overlap, a query may visit them all.
#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <vector>

#include "plot/lines.hpp"

namespace frond::plot {

class BoxTree {
 public:
  /// Over the items 0 to `count` - 1, whose boxes `box_of` gives.
  template <typename BoxOf>
  BoxTree(std::size_t count, BoxOf box_of) : items_(count) {
    std::vector<Centre> centres(count);
    for (Index i = 0; i < count; ++i) {
      const Box box = box_of(i);
      centres[i] = {static_cast<float>(box.xmin + box.xmax), static_cast<float>(box.ymin + box.ymax), i};
    }
    std::size_t leaves = 1;
    while (leaves * leaf_size < count) leaves *= 2;
    boxes_.resize(2 * leaves);
    build(1, 0, count, centres, box_of);
  }

  /// Calls `visit` for each item whose box comes within `margin` of the segment, and for some others near it.
  template <typename Visit>
  void along(Point a, Point b, double margin, Visit visit) const {
    Box bounds;
    bounds.add(a);
    bounds.add(b);
    search({bounds.grown(margin), a, b - a, margin * distance(a, b)}, visit);
  }

  /// Calls `visit` for each item whose box overlaps `box`, and for some others near it.
  template <typename Visit>
  void within(const Box& box, Visit visit) const {
    search({box, {}, {}, 0}, visit);
  }

 private:
  static constexpr std::size_t leaf_size = 8;
  /// A sample of this many items is enough to tell the longer axis of a node.
  static constexpr std::size_t axis_samples = 32;

  /// Twice the centre of a box, which sorts the same.
  struct Centre {
    float x;
    float y;
    Index item;
  };

  struct Query {
    Box bounds;
    Point origin;
    Vec way;
    double slack;  ///< The margin times the length of `way`.

    /// The separating axis test, on x, on y and across the segment.
    bool meets(const Box& box) const {
      if (!bounds.overlaps(box)) return false;
      const Point middle{(box.xmin + box.xmax) / 2, (box.ymin + box.ymax) / 2};
      const double across = (std::abs(way.y) * box.width() + std::abs(way.x) * box.height()) / 2;
      return std::abs(cross(way, middle - origin)) <= across + slack;
    }
  };

  template <typename BoxOf>
  void build(std::size_t node, std::size_t first, std::size_t last, std::vector<Centre>& centres, BoxOf& box_of) {
    assert(node < boxes_.size());
    if (last - first <= leaf_size) {
      for (std::size_t i = first; i < last; ++i) {
        items_[i] = centres[i].item;
        boxes_[node].add(box_of(items_[i]));
      }
      return;
    }
    Box spread;
    const std::size_t stride = 1 + (last - first) / axis_samples;
    for (std::size_t i = first; i < last; i += stride) spread.add(Point{centres[i].x, centres[i].y});
    const auto axis = spread.width() > spread.height() ? &Centre::x : &Centre::y;
    const std::size_t middle = (first + last) / 2;
    std::nth_element(centres.data() + first, centres.data() + middle, centres.data() + last,
                     [axis](const Centre& a, const Centre& b) { return a.*axis < b.*axis; });
    build(2 * node, first, middle, centres, box_of);
    build(2 * node + 1, middle, last, centres, box_of);
    boxes_[node] = boxes_[2 * node];
    boxes_[node].add(boxes_[2 * node + 1]);
  }

  template <typename Visit>
  void search(const Query& query, Visit& visit) const {
    if (query.meets(boxes_[1])) descend(1, 0, items_.size(), query, visit);
  }

  template <typename Visit>
  void descend(std::size_t node, std::size_t first, std::size_t last, const Query& query, Visit& visit) const {
    if (last - first <= leaf_size) {
      for (std::size_t i = first; i < last; ++i) visit(items_[i]);
      return;
    }
    const std::size_t middle = (first + last) / 2;
    if (query.meets(boxes_[2 * node])) descend(2 * node, first, middle, query, visit);
    if (query.meets(boxes_[2 * node + 1])) descend(2 * node + 1, middle, last, query, visit);
  }

  std::vector<Index> items_;
  std::vector<Box> boxes_;  ///< Node n has the children 2n and 2n + 1.
};

}  // namespace frond::plot
