#include "branch/profile.hpp"

#include <algorithm>
#include <cassert>

#include "base/geometry.hpp"

namespace frond::branch {

void Profile::add(double station, double radius) {
  if (knots_.empty() || station > knots_.back().station) knots_.push_back({station, radius});
}

void Profile::finish(double first_slope, double last_slope) {
  assert(!knots_.empty() && first_slope <= 3 && last_slope <= 3);  // A steeper end would overshoot.
  double before = 0;
  for (std::size_t i = 0; i + 1 < knots_.size(); ++i) {
    const double chord = (knots_[i + 1].radius - knots_[i].radius) / (knots_[i + 1].station - knots_[i].station);
    const double harmonic_mean = before * chord > 0 ? 2 * before * chord / (before + chord) : 0;
    knots_[i].slope = i == 0 ? first_slope * chord : harmonic_mean;
    before = chord;
  }
  knots_.back().slope = last_slope * before;
}

void Profile::start_with_slope(double slope) {
  if (knots_.size() < 2) return;
  const double steepest = 3 * (knots_[1].radius - knots_[0].radius) / (knots_[1].station - knots_[0].station);
  knots_[0].slope = std::clamp(slope, std::min(steepest, 0.0), std::max(steepest, 0.0));
}

Profile::Knot Profile::at(double station) const {
  if (knots_.size() == 1) return {station, knots_[0].radius};
  const auto after = std::partition_point(knots_.begin() + 1, knots_.end() - 1,
                                          [&](const Knot& knot) { return knot.station < station; });
  const Knot& a = after[-1];
  const Knot& b = *after;
  const double span = b.station - a.station;
  const double t = std::clamp((station - a.station) / span, 0.0, 1.0);
  // Hermite's form, as a polynomial in t.
  const double rise = b.radius - a.radius;
  const double linear = a.slope * span;
  const double square = 3 * rise - (2 * a.slope + b.slope) * span;
  const double cubic = rise - linear - square;
  return {station, std::max(0.0, a.radius + t * (linear + t * (square + t * cubic))),
          (linear + t * (2 * square + t * 3 * cubic)) / span};
}

double Profile::thin_from(double radius) const {
  const auto thick =
      std::find_if(knots_.rbegin(), knots_.rend(), [&](const Knot& knot) { return knot.radius > radius; });
  if (thick == knots_.rend()) return -infinity;
  if (thick == knots_.rbegin()) return infinity;
  double low = thick->station;
  double high = thick[-1].station;
  constexpr int bisections = 20;
  for (int i = 0; i < bisections; ++i) {
    const double middle = (low + high) / 2;
    (at(middle).radius > radius ? low : high) = middle;
  }
  return high;
}

}  // namespace frond::branch
