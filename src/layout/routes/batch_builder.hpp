// Fills one batch with page-space marks.
#pragma once

#include <algorithm>
#include <array>

#include "layout/polylines.hpp"
#include "layout/routes/look_resolver.hpp"

namespace frond::layout {

struct BatchBuilder {
  /// `batch` starts empty, and holds valid paths after `lines.end()`.
  BatchBuilder(const Figure& figure, const Fit& fit, Paths& batch)
      : out(batch), looks(figure, fit, batch.looks), lines(batch, fit.tolerance, figure.options.merge) {}

  /// `order` is the number of segments drawn before.
  [[gnu::always_inline]] void line(Point from, Point to, const turtle::Ink& ink, double order) {
    const std::uint32_t look = looks(LookResolver::line, ink, order);
    if (look != LookResolver::invisible) lines.line(from, to, look);
  }

  void stamp(int index, Point origin, Point tip, const turtle::Ink& ink, double order) {
    lines.end();
    out.add(std::array{origin, tip}, looks(index, ink, order), false);
  }

  /// `page` maps the corners. False when it fills nothing.
  bool polygon(std::span<const Point> corners, const turtle::Placement& page, const turtle::Ink& ink, double order) {
    constexpr double same_corner = 1e-7;  // px
    const std::uint32_t look = corners.size() < 3 ? LookResolver::invisible : looks(LookResolver::polygon, ink, order);
    if (look == LookResolver::invisible) return false;
    ring.clear();
    for (const Point corner : corners) ring.push_back(page(corner));
    if (distance(ring.front(), ring.back()) < same_corner) ring.pop_back();
    ring.push_back(ring.front());
    // All turn one way, so that fills which share a path do not cancel where they overlap.
    if (twice_area(ring) < 0) std::reverse(ring.begin(), ring.end());
    lines.end();
    out.add(ring, look, true);
    return true;
  }

  /// A megabyte of points: enough to be worth handing on, and little to hold for each thread.
  static constexpr std::size_t most_points = 65'536;

  bool full() const { return out.points.size() > most_points; }

  /// Finishes the batch, calls `hand_over`, which must leave it empty, and starts the next.
  template <typename HandOver>
  void flush(const HandOver& hand_over) {
    lines.end();
    hand_over();
    looks.reset();
  }

  Paths& out;
  LookResolver looks;
  Polylines lines;
  std::vector<Point> ring;  ///< Scratch space.
};

}  // namespace frond::layout
