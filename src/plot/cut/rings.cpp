#include "plot/cut/rings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <utility>

#include "base/fail.hpp"
#include "base/length.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

namespace frond::plot::cut {
namespace {

/// Clipper's `PolyTree` and `StrictlySimple` take quadratic time, so neither is used.
Rings swept(ClipperLib::ClipType operation, const Rings& a, const Rings& b,
            ClipperLib::PolyFillType rule = ClipperLib::pftNonZero) {
  ClipperLib::Clipper clipper;
  const bool has_a = clipper.AddPaths(a, ClipperLib::ptSubject, true);
  const bool has_b = clipper.AddPaths(b, ClipperLib::ptClip, true);
  Rings result;
  if ((has_a || has_b) && !clipper.Execute(operation, result, rule, rule))
    fail(Error::Kind::limit, "the ink could not be united into outlines", "use fewer iterations, or another page size");
  return result;
}

Rings offset(const Rings& rings, double distance, ClipperLib::JoinType corners, ClipperLib::EndType ends) {
  constexpr double miter_limit = 2;  // A corner sharper than 60 degrees is cut off.
  ClipperLib::ClipperOffset offsetter(miter_limit, curve_tolerance);
  offsetter.AddPaths(rings, corners, ends);
  Rings result;
  offsetter.Execute(result, distance);
  return result;
}

void append_rings(Rings& to, Rings from) { std::move(from.begin(), from.end(), std::back_inserter(to)); }

/// Takes out the rings that are clear of `box`. All that is inside them goes with them, so the rest is still an area,
/// and is the same one within the box.
Rings take_clear_of(const Box& box, Rings& rings) {
  Rings near;
  Rings clear;
  for (Ring& ring : rings) (box_of(ring).overlaps(box) ? near : clear).push_back(std::move(ring));
  rings = std::move(near);
  return clear;
}

/// How many edges a level line through the rings crosses, on average.
double mean_edges_crossed(const Rings& rings) {
  double rise = 0;
  for (const Ring& ring : rings) {
    for (std::size_t i = 1; i < ring.size(); ++i) rise += std::abs(static_cast<double>(ring[i].Y - ring[i - 1].Y));
  }
  return rise > 0 ? rise / box_of_all(rings).height() : 0;
}

}  // namespace

double in_units(double px) { return px * (units_per_mm / px_per_mm); }

Ring on_grid(std::span<const Point> points) {
  constexpr double farthest = 1e15;  // Within the range of `round_ticks`.
  Ring ring;
  ring.reserve(points.size());
  for (const Point p : points) {
    if (!(in_units(std::max(std::abs(p.x), std::abs(p.y))) < farthest))
      fail(Error::Kind::limit, "a mark is too large to be outlined", "use a smaller --zoom or page");
    ring.emplace_back(round_ticks(in_units(p.x)), round_ticks(in_units(p.y)));
  }
  return ring;
}

Box box_of(const Ring& ring) {
  Box box;
  for (const ClipperLib::IntPoint& p : ring) box.add(as_point(p));
  return box;
}

Box box_of_all(const Rings& rings) {
  Box box;
  for (const Ring& ring : rings) box.add(box_of(ring));
  return box;
}

std::size_t count_points(const Rings& rings) {
  std::size_t points = 0;
  for (const Ring& ring : rings) points += ring.size();
  return points;
}

void check_points(double points, const Options& options) {
  check_cancelled(options);
  constexpr double symbols_per_point = 8;  // A point in a sweep takes the memory of several stored symbols.
  const double most = std::floor(static_cast<double>(options.max_word) / symbols_per_point);
  if (points <= most) return;
  fail(Error::Kind::limit, fmt::format("the outlines would need over {} points", readable_count(most)),
       "use fewer iterations, or raise --max-word");
}

Rings stroked(const Ring& line, double radius, const Options& options) {
  // A chord that spans the angle a is r a^2 / 8 from its arc, and each corner takes up to half a circle.
  const double half_circle = std::numbers::pi * std::sqrt(radius / (8 * curve_tolerance));
  check_points(half_circle * static_cast<double>(line.size()), options);
  return offset({line}, radius, ClipperLib::jtRound, ClipperLib::etOpenRound);
}

Rings filled(const Rings& rings, bool even_odd, const Options& options) {
  // In a star, each of those edges crosses most of the others.
  const double crossed = mean_edges_crossed(rings);
  check_points(static_cast<double>(count_points(rings)) + crossed * crossed, options);
  return swept(ClipperLib::ctUnion, rings, {}, even_odd ? ClipperLib::pftEvenOdd : ClipperLib::pftNonZero);
}

Rings united(Rings a, Rings b) {
  const Box box_a = box_of_all(a);
  Rings result = take_clear_of(box_of_all(b), a);
  append_rings(result, take_clear_of(box_a, b));
  if (!a.empty() && !b.empty()) {
    append_rings(result, swept(ClipperLib::ctUnion, a, b));
  } else {
    append_rings(result, std::move(a.empty() ? b : a));
  }
  return result;
}

Rings without(Rings area, const Rings& removed) {
  if (removed.empty()) return area;
  Rings result = take_clear_of(box_of_all(removed), area);
  if (!area.empty()) append_rings(result, swept(ClipperLib::ctDifference, area, removed));
  return result;
}

Rings common(const Rings& a, const Rings& b) { return swept(ClipperLib::ctIntersection, a, b); }

Rings grown(const Rings& area, double distance) {
  return offset(area, distance, ClipperLib::jtMiter, ClipperLib::etClosedPolygon);
}

Rings eroded(const Rings& area, double distance) {
  return offset(area, -distance, ClipperLib::jtRound, ClipperLib::etClosedPolygon);
}

}  // namespace frond::plot::cut
