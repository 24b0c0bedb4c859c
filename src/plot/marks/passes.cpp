#include "plot/marks/passes.hpp"

#include <numbers>

namespace frond::plot {
namespace {

/// One straight piece of the way along a line and back.
struct Leg {
  Point start;
  Vec way;  ///< A unit vector.
  double length;
};

/// Out to the far end and back, so that one side of the legs is both sides of the line.
std::vector<Leg> there_and_back(std::span<const Point> line) {
  std::vector<Leg> legs;
  Point at = line.front();
  for (const Point next : line) {
    const double step = distance(at, next);
    if (step < 1e-9) continue;
    legs.push_back({at, (next - at) * (1 / step), step});
    at = next;
  }
  if (legs.empty()) legs.push_back({at, {1, 0}, 0});
  for (std::size_t i = legs.size(); i-- > 0;) {
    const Leg leg = legs[i];
    legs.push_back({at, leg.way * -1, leg.length});
    at = leg.start;
  }
  return legs;
}

Vec beside(const Leg& leg) { return {leg.way.y, -leg.way.x}; }

/// The angle of a chord that strays from its arc by a tenth of the spacing, which is less than passes overlap.
double chord_angle(double radius, double spacing) {
  return std::min(std::numbers::pi / 3, std::sqrt(0.8 * spacing / radius));
}

/// Leads the pass at `offset` around the corner between two legs.
void add_corner(const Leg& in, const Leg& out, double offset, double spacing, std::vector<Point>& pass) {
  const double cosine = dot(in.way, out.way);
  const double turn = cosine < -1 + 1e-12 ? std::numbers::pi : std::atan2(cross(in.way, out.way), cosine);
  const double chord = chord_angle(offset, spacing);
  const Vec halfway = beside(in) + beside(out);
  // An inner corner is where the offset lines cross. Past a right angle those points are too far apart to leave no gap.
  if (turn <= 0 && cosine > -1e-9 && offset * std::tan(-turn / 2) <= std::min(in.length, out.length) / 2) {
    return pass.push_back(out.start + halfway * (offset / (1 + cosine)));
  }
  if (turn > 0 && turn < chord / 2) return pass.push_back(out.start + halfway * (offset / length(halfway)));
  // An inner corner that is too tight is cut by one chord, which stays inside the round join.
  const int chords = turn > 0 ? static_cast<int>(std::ceil(turn / chord)) : 1;
  for (int i = 0; i <= chords; ++i) {
    const double angle = turn * i / chords;
    pass.push_back(out.start + rotated(beside(in), {std::cos(angle), std::sin(angle)}) * offset);
  }
}

double gaps_across(double reach, double spacing) { return std::max(1.0, std::ceil(2 * reach / spacing - 1e-9)); }

}  // namespace

std::vector<Point> passes_around(std::span<const Point> line, double reach, double spacing) {
  const std::vector<Leg> legs = there_and_back(line);
  const double gaps = gaps_across(reach, spacing);
  std::vector<Point> pass;
  auto left = static_cast<std::int64_t>(gaps);
  for (; left > 0; left -= 2) {
    const double offset = reach * static_cast<double>(left) / gaps;
    const std::size_t first = pass.size();
    for (std::size_t i = 0; i < legs.size(); ++i) {
      add_corner(legs[i == 0 ? legs.size() - 1 : i - 1], legs[i], offset, spacing, pass);
    }
    pass.push_back(pass[first]);
  }
  if (left == 0) pass.insert(pass.end(), line.begin(), line.end());
  return pass;
}

double pass_points(std::size_t points, double reach, double spacing) {
  return (gaps_across(reach, spacing) + 1) *
         (static_cast<double>(points) + std::numbers::pi / chord_angle(reach, spacing));
}

}  // namespace frond::plot
