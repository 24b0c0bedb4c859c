// Chains of cubic Bézier curves. A chain is its first point, and then two controls and an end for each curve. A curve
// whose controls are its own ends is a straight line.
#pragma once

#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/geometry.hpp"

namespace frond {

inline void add_curve(Buffer<Point>& chain, Point control1, Point control2, Point end) {
  Point* out = chain.room(3);
  out[0] = control1;
  out[1] = control2;
  out[2] = end;
  chain.keep_until(out + 3);
}

inline void add_line(Buffer<Point>& chain, Point end) { add_curve(chain, chain.back(), end, end); }

/// `curve` points at the first of its four points.
inline bool is_straight(const Point* curve) { return curve[0] == curve[1] && curve[2] == curve[3]; }

bool has_curves(std::span<const Point> chain);

/// Appends the points of a polyline within `tolerance` of the curve, without its first.
void flatten_curve(const Point* curve, double tolerance, std::vector<Point>& out);

std::vector<Point> flatten_chain(std::span<const Point> chain, double tolerance);

/// The smallest box around the curves themselves.
Box box_of_chain(std::span<const Point> chain);

}  // namespace frond
