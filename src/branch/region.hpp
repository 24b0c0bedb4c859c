// The shape that `within` grows in.
//
// Its outlines are flattened, and their edges sorted into horizontal strips. A point is inside by the winding number
// of a ray along its strip, so a test costs the edges of the strips that a step touches.
#pragma once

#include <vector>

#include "base/geometry.hpp"
#include "shape/shape.hpp"

namespace frond::branch {

class Region {
 public:
  /// What the shape fills, or what its lines enclose if it fills nothing. It lies along `ahead`, a unit vector, with
  /// its longer side `size` long and the middle of its lower edge `lift` ahead of (0,0).
  Region(const Shape& shape, Vec ahead, double size, double lift);

  enum class Passage { outside, enters, inside, leaves };

  /// How a step lies to the region. One that leaves it anywhere `leaves`, even if it comes back.
  Passage passage(Point from, Point to) const;

  /// From a point to the nearest edge. It looks at all of them.
  double distance_to(Point point) const;

 private:
  struct Edge {
    Point from;
    Point to;
    std::uint32_t part;
  };

  void add_edges(const Shape& shape, const Affine& map, double tolerance);
  bool contains(Point point) const;
  std::size_t strip_of(double y) const;

  std::vector<Edge> edges_;
  std::vector<bool> even_odd_;  ///< For each part.
  Box box_;
  std::vector<std::vector<std::uint32_t>> strips_;  ///< The edges of each, part by part.
};

}  // namespace frond::branch
