// Plane geometry. A Point is a position and a Vec a displacement; angles are degrees, from +x toward +y.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "frond/sink.hpp"

namespace frond {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct Vec {
  double x;
  double y;
};

inline Vec operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator+(Point p, Vec v) { return {p.x + v.x, p.y + v.y}; }
inline Point operator-(Point p, Vec v) { return {p.x - v.x, p.y - v.y}; }
inline Vec operator+(Vec a, Vec b) { return {a.x + b.x, a.y + b.y}; }
inline Vec operator-(Vec a, Vec b) { return {a.x - b.x, a.y - b.y}; }
inline Vec operator*(Vec v, double k) { return {v.x * k, v.y * k}; }
inline double dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y; }
inline double cross(Vec a, Vec b) { return a.x * b.y - a.y * b.x; }
inline double length(Vec v) { return std::sqrt(dot(v, v)); }
inline double distance(Point a, Point b) { return length(a - b); }

/// `v` turned by the angle of `by` and scaled by its length.
inline Vec rotated(Vec v, Vec by) { return {v.x * by.x - v.y * by.y, v.x * by.y + v.y * by.x}; }

/// The unit vector at an angle. Exact at multiples of 90, and the same but for signs in every quadrant.
Vec direction(double degrees);

double distance_to_segment(Point p, Point a, Point b);

/// The corners of the convex hull, counter-clockwise with y up. Points on an edge are left out.
std::vector<Point> convex_hull(std::vector<Point> points);

/// Twice the area inside a ring whose last point repeats its first. Positive when it turns from +x toward +y.
double twice_area(std::span<const Point> ring);

/// Removes the parts of a ring that go out and come back the same way, and so enclose nothing. Its last point repeats
/// its first, before and after. A ring that has no other parts becomes empty.
void remove_spikes(std::vector<Point>& ring);

/// A bounding box that starts empty.
struct Box {
  double xmin = infinity;
  double ymin = infinity;
  double xmax = -infinity;
  double ymax = -infinity;

  bool empty() const { return xmin > xmax; }
  double width() const { return xmax - xmin; }
  double height() const { return ymax - ymin; }
  Bounds bounds() const { return {xmin, ymin, xmax, ymax}; }
  Box grown(double by) const { return {xmin - by, ymin - by, xmax + by, ymax + by}; }
  bool contains(Point p) const { return p.x >= xmin && p.x <= xmax && p.y >= ymin && p.y <= ymax; }
  bool contains(const Box& b) const { return b.xmin >= xmin && b.xmax <= xmax && b.ymin >= ymin && b.ymax <= ymax; }
  bool overlaps(const Box& b) const { return b.xmin <= xmax && b.xmax >= xmin && b.ymin <= ymax && b.ymax >= ymin; }

  void add(Point p) { add(Box{p.x, p.y, p.x, p.y}); }
  void add(const Box& b) {
    xmin = std::min(xmin, b.xmin);
    ymin = std::min(ymin, b.ymin);
    xmax = std::max(xmax, b.xmax);
    ymax = std::max(ymax, b.ymax);
  }
};

/// x' = a x + c y + e, y' = b x + d y + f, as in SVG and PDF.
struct Affine {
  double a = 1;
  double b = 0;
  double c = 0;
  double d = 1;
  double e = 0;
  double f = 0;

  Point operator()(Point p) const { return {a * p.x + c * p.y + e, b * p.x + d * p.y + f}; }

  /// The map that applies `inner` first and then this one.
  Affine operator*(const Affine& inner) const {
    const Point origin = (*this)({inner.e, inner.f});
    return {a * inner.a + c * inner.b,
            b * inner.a + d * inner.b,
            a * inner.c + c * inner.d,
            b * inner.c + d * inner.d,
            origin.x,
            origin.y};
  }

  /// The turn and scale, with no mirroring, that takes (0,0) to `origin` and (1,0) to `tip`.
  static Affine along(Point origin, Point tip) {
    const Vec v = tip - origin;
    return {v.x, v.y, -v.y, v.x, origin.x, origin.y};
  }
};

}  // namespace frond
