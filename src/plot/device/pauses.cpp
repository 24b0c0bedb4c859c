// Greedy, in one pass. A cut leaves a dot of ink, so the pen pauses early, between two strokes, when little of its
// length is left. Otherwise the stroke is cut where the length runs out.
#include "plot/device/pauses.hpp"

#include <algorithm>
#include <cassert>
#include <span>
#include <utility>

namespace frond::plot {

std::vector<Index> insert_pauses(Lines& strokes, double length) {
  assert(length > 0);
  const double may_waste = length / 10;
  const double rounding = length * 1e-9;  // No cut leaves a piece shorter than this.
  std::vector<Index> pauses;
  Lines pieces;
  double left = length;
  const auto pause = [&] {
    pauses.push_back(pieces.size());
    left = length;
  };
  for (Index s = 0; s < strokes.size(); ++s) {
    const std::span<const Point> stroke = strokes[s];
    if (left <= may_waste && length_of(stroke) > left + rounding) pause();
    Point at = stroke.front();
    pieces.move_to(at);
    for (const Point next : stroke.subspan(1)) {
      while (distance(at, next) > std::max(left, 0.0) + rounding) {
        if (left > rounding) {
          at = at + (next - at) * (left / distance(at, next));
          pieces.line_to(at);
        }
        pause();
        pieces.move_to(at);
      }
      left -= distance(at, next);
      pieces.line_to(at = next);
    }
  }
  strokes = std::move(pieces);
  return pauses;
}

}  // namespace frond::plot
