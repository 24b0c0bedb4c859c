// Areas as rings on a grid of whole micrometres, and the operations on them, which the Clipper library does.
//
// Boolean operations are Vatti's sweep. One cannot be cancelled, and may take quadratic time, so keep it small
// (tiles.hpp). Offsets follow Chen and McMains: move each edge, and keep what the result winds around.
#pragma once

#include <clipper.hpp>
#include <cstddef>
#include <span>

#include "base/geometry.hpp"
#include "frond/options.hpp"

namespace frond::plot::cut {

inline constexpr double units_per_mm = 1000;

/// How far a polyline may be from the curve that it stands for, in units.
inline constexpr double curve_tolerance = 5;

/// Its last point does not repeat its first.
using Ring = ClipperLib::Path;

/// An area. The rings do not cross. One around ink has a positive `ClipperLib::Area`, and a hole a negative one.
using Rings = ClipperLib::Paths;

/// A length in px, in units.
double in_units(double px);

/// Points in px, on the grid. Throws for one that the grid cannot hold.
Ring on_grid(std::span<const Point> points);

inline Point as_point(ClipperLib::IntPoint p) { return {static_cast<double>(p.X), static_cast<double>(p.Y)}; }

Box box_of(const Ring& ring);
Box box_of_all(const Rings& rings);
std::size_t count_points(const Rings& rings);

/// Throws when that many points are more than `--max-word` allows, or the work is cancelled.
void check_points(double points, const Options& options);

/// All within `radius` of a polyline.
Rings stroked(const Ring& line, double radius, const Options& options);

/// What a fill rule paints inside rings that may cross.
Rings filled(const Rings& rings, bool even_odd, const Options& options);

Rings united(Rings a, Rings b);
Rings without(Rings area, const Rings& removed);
Rings common(const Rings& a, const Rings& b);

/// With each edge moved outward by `distance`, or inward if that is negative. Corners stay sharp.
Rings grown(const Rings& area, double distance);

/// All that is at least `distance` inside the area.
Rings eroded(const Rings& area, double distance);

}  // namespace frond::plot::cut
