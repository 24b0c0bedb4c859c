#include "layout/finish/clip.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <utility>

#include "base/curves.hpp"
#include "layout/polylines.hpp"

namespace frond::layout {
namespace {

/// One side of a box.
struct Side {
  double Point::*axis;
  double limit;
  double sign;  ///< 1 when the inside is above the limit.

  bool holds(Point p) const { return (p.*axis - limit) * sign >= 0; }

  /// Measured from the nearer end, which may be a great deal nearer in a deep zoom.
  Point crossing(Point a, Point b) const {
    if (std::abs(b.*axis - limit) < std::abs(a.*axis - limit)) std::swap(a, b);
    Point p = a + (b - a) * ((limit - a.*axis) / (b.*axis - a.*axis));
    p.*axis = limit;
    return p;
  }
};

std::array<Side, 4> sides_of(const Box& box) {
  return {{{&Point::x, box.xmin, 1}, {&Point::x, box.xmax, -1}, {&Point::y, box.ymin, 1}, {&Point::y, box.ymax, -1}}};
}

Box box_of(std::span<const Point> points) {
  Box box;
  for (const Point p : points) box.add(p);
  return box;
}

/// Sutherland and Hodgman's method: what lies outside is replaced by a way along the edge. A `closed` chain is closed
/// after too. Empty when too little is left.
std::vector<Point> clip_chain(std::span<const Point> corners, const Box& box, bool closed) {
  assert(!corners.empty());
  std::vector<Point> chain(corners.begin(), corners.end());
  for (const Side& side : sides_of(box)) {
    std::vector<Point> kept;
    if (!closed && side.holds(chain[0])) kept.push_back(chain[0]);
    for (std::size_t i = 1; i < chain.size(); ++i) {
      if (side.holds(chain[i - 1]) != side.holds(chain[i])) kept.push_back(side.crossing(chain[i - 1], chain[i]));
      if (side.holds(chain[i])) kept.push_back(chain[i]);
    }
    if (kept.size() < (closed ? 3 : 2)) return {};
    if (closed) kept.push_back(kept.front());
    chain = std::move(kept);
  }
  return chain;
}

class Clipper {
 public:
  Clipper(const Fit& fit, Paths& out) : box_(fit.scene.clip.value()), fit_(fit), out_(out) {}

  void add(const Paths& paths) {
    const auto first_look = static_cast<std::uint32_t>(out_.looks.size());
    out_.looks.insert(out_.looks.end(), paths.looks.begin(), paths.looks.end());
    bool filled = false;  // Some outline of the current fill is left.
    for (const Path& path : paths.paths) {
      const Look& look = paths.looks[path.style];
      const std::span<const Point> points = paths.points_of(path);
      if (look.stamp >= 0) {
        add_stamp(points, look, first_look + path.style);
      } else if (look.curved) {
        filled &= path.ring;
        const Buffer<Point>& chain = clipped_curves(points, look);
        const bool closed = path.closed && chain.size() > 1 && chain[0] == chain.back();
        if (!chain.empty()) out_.add(chain, first_look + path.style, closed, std::exchange(filled, true));
      } else if (look.is_line() && look.translucent() && !fit_.plotting) {
        // Its parts would darken each other, so they stay joined, out of sight.
        const std::vector<Point> line = clip_chain(points, box_.grown(look.style.width / 2 + 1), false);
        if (!line.empty()) out_.add(line, first_look + path.style, path.closed && line.front() == line.back());
      } else if (look.is_line()) {
        add_line(points, box_.grown(look.style.width / 2), first_look + path.style);
      } else {
        filled &= path.ring;
        const std::vector<Point> ring = clip_chain(points, box_.grown(fit_.bleed), true);
        if (!ring.empty()) out_.add(ring, first_look + path.style, true, std::exchange(filled, true));
      }
    }
  }

 private:
  static constexpr double curve_tolerance = 0.02;  // px

  /// On a screen the viewer cuts a shape with curves, unless it is so large that it goes far off the page.
  bool may_stay_whole(const Box& around) const {
    return box_.grown(fit_.plotting ? 0 : box_.width() + box_.height()).contains(around);
  }

  const Buffer<Point>& clipped_curves(std::span<const Point> chain, const Look& look) {
    const Box box = box_.grown(look.style.width / 2 + 1);
    const Box around = box_of(chain);
    chain_.clear();
    if (!box.overlaps(around)) return chain_;
    if (may_stay_whole(around)) {
      chain_.append(chain);
      return chain_;
    }
    for (const Point point : clip_chain(flatten_chain(chain, curve_tolerance), box, !look.is_stroke()))
      chain_.empty() ? chain_.push_back(point) : frond::add_line(chain_, point);
    return chain_;
  }

  void add_line(std::span<const Point> points, const Box& box, std::uint32_t look) {
    Polylines lines(out_, 0, false);
    for (std::size_t i = 1; i < points.size(); ++i) {
      Point from = points[i - 1];
      Point to = points[i];
      if (clip_line(from, to, box)) lines.line(from, to, look);
    }
    lines.end();
  }

  void add_stamp(std::span<const Point> points, const Look& look, std::uint32_t index) {
    // No part of a shape is farther from the turtle than this many times its size.
    constexpr double largest_radius = 1.5;
    const Box around = box_of(points.first(1)).grown(largest_radius * distance(points[0], points[1]));
    if (!box_.overlaps(around)) return;
    if (may_stay_whole(around)) return out_.add(points, index, false);
    Paths single{.looks = {look}};
    single.add(points, 0, false);
    add(as_polylines(single, fit_.scene, curve_tolerance));
  }

  const Box& box_;
  const Fit& fit_;
  Paths& out_;
  Buffer<Point> chain_;
};

/// A polygon of more corners is cut into tiles, each of a few kilobytes of path data.
constexpr std::size_t most_whole_corners = 30'000;
constexpr std::size_t most_tile_corners = 600;
// How many times the corners may be multiplied: by all cuts together, and by one.
constexpr double most_growth = 4;
constexpr double most_growth_of_a_cut = 1.5;
/// Tiles overlap by the size of the part that is cut, divided by this.
constexpr double overlaps_per_size = 50;

/// Halves the ring until its parts are small. `growth` is how many times its corners they may have together.
void add_in_tiles(std::span<const Point> ring, const Path& path, double growth, Paths& out) {
  const Box box = box_of(ring);
  const double size = std::max(box.width(), box.height());
  if (ring.size() <= most_tile_corners || size < 1) return out.add(ring, path.style, true);
  const bool across = box.width() > box.height();
  const double middle = across ? (box.xmin + box.xmax) / 2 : (box.ymin + box.ymax) / 2;
  // Without an overlap, smoothing would show the seams. With one, a colour that is not opaque would.
  const double overlap = out.looks[path.style].style.color.alpha == 255 ? size / overlaps_per_size : 0;
  Box low = box;
  Box high = box;
  (across ? low.xmax : low.ymax) = middle + overlap;
  (across ? high.xmin : high.ymin) = middle - overlap;
  const std::array halves{clip_chain(ring, low, true), clip_chain(ring, high, true)};
  // Every edge that crosses the cut is in both halves. Where most do, halving again and again only multiplies them.
  const double grown = static_cast<double>(halves[0].size() + halves[1].size()) / static_cast<double>(ring.size());
  if (grown > std::min(growth, most_growth_of_a_cut)) return out.add(ring, path.style, true);
  for (const std::vector<Point>& half : halves) {
    if (!half.empty()) add_in_tiles(half, path, growth / grown, out);
  }
}

}  // namespace

bool clip_line(Point& a, Point& b, const Box& box) {
  if (box.contains(a) && box.contains(b)) return true;
  for (const Side& side : sides_of(box)) {
    if (!side.holds(a) && !side.holds(b)) return false;
    if (!side.holds(a)) a = side.crossing(a, b);
    if (!side.holds(b)) b = side.crossing(a, b);
  }
  return true;
}

void clip(const Paths& paths, const Fit& fit, Paths& out) {
  out.clear();
  Clipper(fit, out).add(paths);
}

void split_large_fills(Paths& paths) {
  const auto is_polygon = [](const Look& look) { return look.is_polygon() && look.style.paint == Style::Paint::fill; };
  const auto is_large = [&](const Path& path) {
    const bool has_rings = path.ring || (&path != &paths.paths.back() && (&path + 1)->ring);
    return path.count > most_whole_corners && is_polygon(paths.looks[path.style]) && !has_rings;
  };
  if (std::none_of(paths.looks.begin(), paths.looks.end(), is_polygon) ||
      std::none_of(paths.paths.begin(), paths.paths.end(), is_large))
    return;
  Paths out{.looks = paths.looks};
  for (const Path& path : paths.paths) {
    if (is_large(path)) {
      add_in_tiles(paths.points_of(path), path, most_growth, out);
    } else {
      out.add(paths.points_of(path), path.style, path.closed, path.ring);
    }
  }
  paths = std::move(out);
}

}  // namespace frond::layout
