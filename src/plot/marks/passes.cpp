// Contour-parallel offsets of a polyline, with round joins and caps. The line is walked to its end and back, so one
// offset to one side is a closed ring around it. The rings are drawn from the outside in, as one stroke.
//
// Cost: linear in the points for each ring.
// Limit: these are raw offsets. Where the line bends more tightly than the offset, a ring crosses itself. Those loops
// are not removed, as their ink is inside the stroke anyway.
#include "plot/marks/passes.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace frond::plot {
namespace {

/// A shorter step, in mm, has no direction that can be trusted.
constexpr double shortest_leg = 1e-9;

/// One straight piece of the way along a line and back.
struct Leg {
  Point start;
  Vec way;  ///< A unit vector.
  double length;
};

/// Out to the far end and back, so that one side of the legs is both sides of the line.
std::vector<Leg> there_and_back(std::span<const Point> line) {
  assert(!line.empty());
  std::vector<Leg> legs;
  Point at = line.front();
  for (const Point next : line) {
    const double step = distance(at, next);
    if (step < shortest_leg) continue;
    legs.push_back({at, (next - at) * (1 / step), step});
    at = next;
  }
  if (legs.empty()) legs.push_back({at, {1, 0}, 0});  // A dot becomes two caps.
  for (std::size_t i = legs.size(); i-- > 0;) {
    const Leg leg = legs[i];
    legs.push_back({at, leg.way * -1, leg.length});
    at = leg.start;
  }
  return legs;
}

Vec normal(const Leg& leg) { return {leg.way.y, -leg.way.x}; }

/// The angle of a chord that strays from its circle by a tenth of the spacing, which is less than passes overlap. That
/// distance, the sagitta, is about radius * angle² / 8. The smallest circle is still a hexagon.
double chord_angle(double radius, double spacing) {
  return std::min(std::numbers::pi / 3, std::sqrt(0.8 * spacing / radius));
}

/// Leads the pass at `offset` around the corner between two legs.
void add_corner(const Leg& in, const Leg& out, double offset, double spacing, std::vector<Point>& pass) {
  const double cosine = dot(in.way, out.way);
  // At a cap the sign of the cross product is only rounding, and the pass must go round the outside.
  const bool turns_back = cosine < -1 + 1e-12;
  const double turn = turns_back ? std::numbers::pi : std::atan2(cross(in.way, out.way), cosine);
  const double chord = chord_angle(offset, spacing);
  const Vec halfway = normal(in) + normal(out);
  // An inner corner is where the offset lines cross. Past a right angle those points are too far apart to leave no gap.
  if (turn <= 0 && cosine > -1e-9 && offset * std::tan(-turn / 2) <= std::min(in.length, out.length) / 2) {
    return pass.push_back(out.start + halfway * (offset / (1 + cosine)));
  }
  // A slight outer corner needs only one point of the round join.
  if (turn > 0 && turn < chord / 2) return pass.push_back(out.start + halfway * (offset / length(halfway)));
  // An inner corner that is too tight is cut by one chord, which stays inside the round join.
  const int chords = turn > 0 ? static_cast<int>(std::ceil(turn / chord)) : 1;
  for (int i = 0; i <= chords; ++i) {
    const double angle = turn * i / chords;
    pass.push_back(out.start + rotated(normal(in), {std::cos(angle), std::sin(angle)}) * offset);
  }
}

/// How many gaps lie between the passes across the whole stroke. It is the nearest number.
double gaps_across(double widest_offset, double spacing) {
  return std::max(1.0, std::round(2 * widest_offset / spacing));
}

}  // namespace

std::vector<Point> passes_around(std::span<const Point> line, double widest_offset, double spacing, double pen_width) {
  const std::vector<Leg> legs = there_and_back(line);
  const double gaps = gaps_across(widest_offset, spacing);
  // Solid passes must not part, so the stroke may come out a little narrow.
  if (spacing < pen_width) widest_offset = std::min(widest_offset, gaps * spacing / 2);
  std::vector<Point> pass;
  // A ring is two passes, one on each side. An even number of gaps leaves one more pass, on the line itself.
  auto left = static_cast<std::int64_t>(gaps);
  for (; left > 0; left -= 2) {
    const double offset = widest_offset * static_cast<double>(left) / gaps;
    const std::size_t first = pass.size();
    for (std::size_t i = 0; i < legs.size(); ++i) {
      add_corner(legs[i == 0 ? legs.size() - 1 : i - 1], legs[i], offset, std::min(spacing, pen_width), pass);
    }
    pass.push_back(pass[first]);
  }
  if (left == 0) pass.insert(pass.end(), line.begin(), line.end());
  return pass;
}

double pass_points(std::size_t points, double widest_offset, double spacing) {
  return (gaps_across(widest_offset, spacing) + 1) *
         (static_cast<double>(points) + std::numbers::pi / chord_angle(widest_offset, spacing));
}

}  // namespace frond::plot
