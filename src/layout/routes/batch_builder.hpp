// Fills one batch with page-space marks.
#pragma once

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
};

}  // namespace frond::layout
