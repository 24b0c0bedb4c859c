// Fills one batch with page-space marks.
#pragma once

#include <array>

#include "layout/polylines.hpp"
#include "layout/routes/stylist.hpp"

namespace frond::layout {

struct BatchBuilder {
  /// `batch` starts empty.
  BatchBuilder(const Figure& figure, const Fit& fit, Paths& batch)
      : out(batch),
        stylist(figure, fit, batch.looks),
        lines(batch, fit.tolerance, figure.options.merge),
        colors(figure.commands.colors) {}

  /// `order` is the number of segments drawn before.
  [[gnu::always_inline]] void line(Point from, Point to, const turtle::Ink& ink, double order) {
    const std::uint32_t look = stylist(Stylist::line, ink, order);
    if (look != Stylist::invisible) lines.line(from, to, look);
  }

  void stamp(int index, Point origin, Point tip, const turtle::Ink& ink, double order) {
    lines.end();
    out.add(std::array{origin, tip}, stylist(index, ink, order), false);
  }

  /// Whether the batch is as large as one should get.
  bool full() const { return out.points.size() > 65'536; }

  /// Finishes the batch, calls `hand_over`, which must leave it empty, and starts the next.
  template <typename HandOver>
  void turn_over(const HandOver& hand_over) {
    lines.end();
    hand_over();
    stylist.reset();
  }

  Paths& out;
  Stylist stylist;
  Polylines lines;
  std::int32_t colors;  ///< The size of the palette, at least 1.
};

}  // namespace frond::layout
