// Stroke expansion by offset curves. Each curve is halved until both its sides are close to one cubic (a Hermite fit),
// or until it is nearly straight, which is what happens where it bends more tightly than the pen. The outline goes out
// along one side and back along the other. On the inside of a corner it passes through the corner itself. So it is the
// sum of the borders of bands and wedges that all wind the same way, and overlaps cannot cancel.
// The cost is linear in the pieces, of which one curve gives at most 1,024. Caps and joins are always round.
#include "shape/stroke_outline.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

#include "shape/svg/path.hpp"

namespace frond::shapes {
namespace {

Point halfway(Point a, Point b) { return a + (b - a) * 0.5; }
Vec unit_along(Vec v) { return v * (1 / length(v)); }

/// The side that is outside when the path turns from +x toward +y.
Vec normal_to(Vec tangent) { return unit_along({tangent.y, -tangent.x}); }

/// A cubic Bézier curve, or a straight line with its controls at its thirds.
struct Cubic {
  std::array<Point, 4> p;
  bool straight = false;

  static Cubic line(Point from, Point to) {
    return {{from, from + (to - from) * (1.0 / 3), from + (to - from) * (2.0 / 3), to}, true};
  }

  Point at(double t) const {
    const double s = 1 - t;
    return p[0] + ((p[1] - p[0]) * (3 * s * s * t) + (p[2] - p[0]) * (3 * s * t * t) + (p[3] - p[0]) * (t * t * t));
  }

  Vec velocity(double t) const {
    if (straight) return p[3] - p[0];
    const double s = 1 - t;
    return ((p[1] - p[0]) * (s * s) + (p[2] - p[1]) * (2 * s * t) + (p[3] - p[2]) * (t * t)) * 3;
  }

  /// Not a number where the curve stands still.
  double curvature(double t) const {
    const Vec change = (((p[2] - p[1]) - (p[1] - p[0])) * (1 - t) + ((p[3] - p[2]) - (p[2] - p[1])) * t) * 6;
    return straight ? 0 : cross(velocity(t), change) / std::pow(length(velocity(t)), 3);
  }

  Cubic reversed() const { return {{p[3], p[2], p[1], p[0]}, straight}; }

  Cubic first_half() const {
    const Point near = halfway(p[0], p[1]);
    return {{p[0], near, halfway(near, halfway(p[1], p[2])), at(0.5)}};
  }

  /// The cubic with the ends and end velocities of the curve that runs `radius` to the side.
  Cubic offset(double radius) const {
    const Point from = p[0] + normal_to(velocity(0)) * radius;
    const Point to = p[3] + normal_to(velocity(1)) * radius;
    const auto handle = [&](double t) { return velocity(t) * ((1 + radius * curvature(t)) / 3); };
    return {{from, from + handle(0), to - handle(1), to}, straight};
  }
};

class Outliner {
 public:
  Outliner(double radius, double tolerance) : radius_(radius), tolerance_(tolerance) {}

  /// False when the pieces of all contours so far are more than `most_pieces`.
  bool add(const Contour& contour, std::size_t most_pieces) {
    pieces_.clear();
    Point from = contour.start;
    for (const Curve& curve : contour.curves) {
      if (curve.straight) {
        add_line(from, curve.end);
      } else {
        add_curve({{from, curve.control1, curve.control2, curve.end}}, 0);
      }
      from = curve.end;
      if (count_ + pieces_.size() > most_pieces) return false;
    }
    if (contour.closed) add_line(from, contour.start);
    count_ += pieces_.size();
    if (pieces_.empty()) {
      trace_dot(contour.start);
      return true;
    }
    std::vector<Cubic> back(pieces_.rbegin(), pieces_.rend());
    for (Cubic& piece : back) piece = piece.reversed();
    if (contour.closed) {
      trace_loop(back);
    } else {
      // There and back, an open path is a loop whose two about-turns are its caps.
      pieces_.insert(pieces_.end(), back.begin(), back.end());
    }
    trace_loop(pieces_);
    return true;
  }

  std::vector<Contour> take() { return path_.take(); }

 private:
  void add_line(Point from, Point to) {
    // A line far below the tolerance does not show, and its direction may be only rounding.
    if (distance(from, to) > tolerance_ / 1000) pieces_.push_back(Cubic::line(from, to));
  }

  void add_curve(const Cubic& curve, int depth) {
    constexpr int deepest = 10;
    const auto& [from, first, second, to] = curve.p;
    if (offsets_well(curve, radius_) && offsets_well(curve, -radius_)) return pieces_.push_back(curve);
    const double bulge = std::max(distance_to_segment(first, from, to), distance_to_segment(second, from, to));
    if (bulge < tolerance_ || depth == deepest) return add_line(from, to);
    add_curve(curve.first_half(), depth + 1);
    add_curve(curve.reversed().first_half().reversed(), depth + 1);
  }

  bool offsets_well(const Cubic& curve, double radius) const {
    const Cubic fit = curve.offset(radius);
    constexpr int samples = 8;
    for (int i = 0; i <= samples; ++i) {
      const double t = static_cast<double>(i) / samples;
      const double error = distance(fit.at(t), curve.at(t) + normal_to(curve.velocity(t)) * radius);
      // At -1 the offset curve has a cusp, and beyond it runs backwards.
      if (!(radius * curve.curvature(t) > -1 && error < tolerance_)) return false;
    }
    return true;
  }

  void trace_dot(Point centre) {
    path_.move(centre + Vec{radius_, 0});
    for (const double x : {-radius_, radius_}) path_.arc({radius_, radius_}, 0, false, true, centre + Vec{x, 0});
    path_.close();
  }

  /// Traces one side of pieces that end where they start.
  void trace_loop(const std::vector<Cubic>& loop) {
    assert(!loop.empty());
    path_.move(loop.front().offset(radius_).p[0]);
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Cubic side = loop[i].offset(radius_);
      side.straight ? path_.line(side.p[3]) : path_.cubic(side.p[1], side.p[2], side.p[3]);
      trace_join(loop[i], loop[(i + 1) % loop.size()]);
    }
    path_.close();
  }

  void trace_join(const Cubic& before, const Cubic& after) {
    const Point next = after.offset(radius_).p[0];
    if (distance(path_.position(), next) < tolerance_ / 10) return;
    const Vec in = unit_along(before.velocity(1));
    const Vec out = unit_along(after.velocity(0));
    // The margin makes an about-turn an outside, whichever way it was rounded.
    if (cross(in, out) > -1e-9) return path_.arc({radius_, radius_}, 0, false, true, next);
    path_.line(after.p[0]);
    path_.line(next);
  }

  double radius_;
  double tolerance_;
  std::vector<Cubic> pieces_;  ///< Of one contour.
  std::size_t count_ = 0;
  svg::PathBuilder path_;
};

/// The direction from the first of some points to the first that differs from it. Zero if none does.
Vec heading_from(Point from, std::initializer_list<Point> others) {
  for (const Point other : others) {
    if (distance(from, other) > 0) return unit_along(other - from);
  }
  return {0, 0};
}

}  // namespace

std::optional<std::vector<Contour>> stroke_outline(std::span<const Contour> contours, double width, double tolerance,
                                                   std::size_t most_curves) {
  assert(width > 0);
  // However loose the tolerance, a thin stroke keeps its width to 5 %.
  Outliner outliner(width / 2, std::min(tolerance, width / 20));
  for (const Contour& contour : contours) {
    // Each piece gives a curve on either side.
    if (!outliner.add(contour, most_curves / 2)) return std::nullopt;
  }
  return outliner.take();
}

double overhang_of(const Contour& contour, bool round_caps, bool round_joins) {
  if (!contour.closed && !round_caps) return 0.5;  // A square cap.
  if (round_joins) return 0;
  std::vector<Vec> headings;  // At the start and the end of each curve.
  Point from = contour.start;
  const auto add = [&](const Curve& curve) {
    const Vec start = curve.straight ? heading_from(from, {curve.end})
                                     : heading_from(from, {curve.control1, curve.control2, curve.end});
    const Vec end = curve.straight ? start : heading_from(curve.end, {curve.control2, curve.control1, from}) * -1;
    // A gap that only rounding left has no direction.
    const bool gap = curve.straight && distance(from, curve.end) < 1e-9 * distance(from, {0, 0});
    if (length(start) > 0 && !gap) headings.insert(headings.end(), {start, end});
    from = curve.end;
  };
  for (const Curve& curve : contour.curves) add(curve);
  if (contour.closed) add({contour.start, contour.start, contour.start, true});
  double most = 0;
  for (std::size_t i = 1; i + (contour.closed ? 0 : 1) < headings.size(); i += 2) {
    // A mitre is 1 / cos(turn / 2) half widths long. SVG's default limit for that is 4.
    const double cosine = std::sqrt(std::max(0.0, 1 + dot(headings[i], headings[(i + 1) % headings.size()])) / 2);
    most = std::max(most, (1 / std::max(cosine, 0.25) - 1) / 2);
  }
  return most;
}

}  // namespace frond::shapes
