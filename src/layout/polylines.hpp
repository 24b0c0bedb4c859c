// Joins lines into polylines: a line that starts where the last one ended goes on with it, a straight run becomes
// one line, and a loop that comes back to its start is closed. It is greedy: only the line before is looked at, so a
// line takes constant time, and lines that meet out of order are not joined.
#pragma once

#include <cassert>
#include <cmath>

#include "layout/drawing.hpp"

namespace frond::layout {

class Polylines {
 public:
  /// Adds to `out`. Ends closer than `tolerance` are the same point.
  Polylines(Paths& out, double tolerance, bool merge) : out_(out), tolerance_(tolerance), merge_(merge) {}

  [[gnu::always_inline]] void line(Point from, Point to, std::uint32_t look) {
    if (!continues(from, look)) {
      end();
      out_.paths.push_back({static_cast<std::uint32_t>(out_.points.size()), 0, look, false, false});
      out_.points.push_back(from);
      open_look_ = look;
    } else if (merge_ && goes_straight(to)) {
      out_.points.pop_back();
    }
    out_.points.push_back(to);
  }

  /// Adds finished paths under `map`, joining the first to what came before. `looks` translates their styles.
  void append(const Paths& paths, const Affine& map, std::span<const std::uint32_t> looks);

  bool continues(Point from, std::uint32_t look) const { return look == open_look_ && same(out_.points.back(), from); }

  /// Finishes the open polyline. `out` is valid only after this.
  [[gnu::always_inline]] void end() {
    if (open_look_ == none) return;
    open_look_ = none;
    Path& path = out_.paths.back();
    path.count = static_cast<std::uint32_t>(out_.points.size()) - path.first;
    path.closed = path.count > 3 && same(out_.points[path.first], out_.points.back());
    if (path.closed) out_.points.back() = out_.points[path.first];
  }

 private:
  static constexpr std::uint32_t none = ~0U;

  bool same(Point a, Point b) const { return std::abs(a.x - b.x) + std::abs(a.y - b.y) <= tolerance_; }

  /// A step of no length counts as straight, and so vanishes.
  [[gnu::always_inline]] bool goes_straight(Point to) const {
    constexpr double largest_bend = 1e-9;  // In radians: only rounding.
    assert(out_.points.size() >= 2);
    const Point* last = &out_.points.back();
    const Vec run = last[0] - last[-1];
    const Vec step = to - last[0];
    return std::abs(cross(run, step)) <= largest_bend * dot(run, step);
  }

  Paths& out_;
  double tolerance_;
  bool merge_;
  std::uint32_t open_look_ = none;
};

/// Maps `count` points with the widest vector instructions that this processor has. All round alike.
void transform(const Point* from, std::size_t count, const Affine& map, Point* to);

}  // namespace frond::layout
