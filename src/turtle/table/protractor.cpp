#include "turtle/table/protractor.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace frond::turtle {
namespace {

/// How far a turn may be from the one that is meant, as a share of its size. An expression rounds several times.
constexpr double turn_rounding = 8 * std::numeric_limits<double>::epsilon();

/// With larger denominators, a fraction might match a turn only by chance.
constexpr std::int64_t largest_denominator = 100'000;
constexpr std::int64_t most_parts = 1'000'000'000;      ///< The largest common denominator.
constexpr std::int64_t decimal_parts = 10'000'000'000;  ///< Ten decimals are exact.
/// What is left of 127 bits by a whole circle, `most_parts` and `decimal_parts`, with room for one sum.
constexpr int binary_places = 52;

/// Whether `degrees` is a whole number of `parts` of a degree, but for its rounding.
bool is_whole(double degrees, std::int64_t parts) {
  const double count = std::fmod(degrees, 360) * static_cast<double>(parts);
  return std::abs(count - std::round(count)) <= turn_rounding * rounding_size(degrees) * static_cast<double>(parts);
}

/// The denominator of the first convergent that is as good as `degrees`, or 0 when that is too large.
std::int64_t denominator_of(double degrees) {
  double rest = std::abs(degrees);
  double before = 0;
  for (double denominator = 1; denominator <= largest_denominator;) {
    if (is_whole(degrees, static_cast<std::int64_t>(denominator))) return static_cast<std::int64_t>(denominator);
    rest = 1 / (rest - std::floor(rest));
    before = std::exchange(denominator, denominator * std::floor(rest) + before);
  }
  return 0;
}

Ticks magnitude(Ticks turn) { return turn < 0 ? -turn : turn; }

}  // namespace

Protractor::Protractor(std::span<const double> turns) {
  for (const double turn : turns) {
    const std::int64_t parts = std::lcm(parts_, denominator_of(turn));
    if (parts > 0 && parts <= most_parts) parts_ = parts;
  }
  per_degree_ = (Ticks{parts_} * decimal_parts) << binary_places;
  for (const double turn : turns) seen_.insert(magnitude(ticks(turn)));
}

Ticks Protractor::ticks(double degrees) const {
  const double within_circle = std::fmod(degrees, 360);
  for (const std::int64_t parts : {denominator_of(degrees), decimal_parts}) {
    if (parts == 0 || per_degree_ % parts != 0 || !is_whole(degrees, parts)) continue;
    return sum(std::llround(within_circle * static_cast<double>(parts)) * (per_degree_ / parts), 0);
  }
  return sum(static_cast<Ticks>(within_circle * static_cast<double>(per_degree_)), 0);
}

Ticks Protractor::sum(Ticks a, Ticks b) const {
  const Ticks half = 180 * per_degree_;
  const Ticks total = a + b;
  assert(magnitude(total) <= 2 * half);
  return total > half ? total - 2 * half : total < -half ? total + 2 * half : total;
}

Ticks Protractor::settle(Ticks net, double size) {
  // A turn of millions of degrees has few digits after the point, but is still no reason to move others far.
  constexpr double most_slack = 1e-9;
  const auto slack = static_cast<Ticks>(std::min(turn_rounding * size, most_slack) * static_cast<double>(per_degree_));
  const int sign = net < 0 ? -1 : 1;
  const Ticks turn = magnitude(net);
  const Ticks part = per_degree_ / parts_;
  if (const Ticks simple = (turn + part / 2) / part * part; magnitude(turn - simple) <= slack) return sign * simple;
  if (seen_.contains(turn)) return net;
  if (const auto near = seen_.lower_bound(turn - slack); near != seen_.end() && *near <= turn + slack)
    return sign * *near;
  seen_.insert(turn);
  return net;
}

Vec Protractor::unit(Ticks turn) const {
  const Ticks quarter = 90 * per_degree_;
  const Ticks quarters = turn / quarter;
  return rotated(direction(degrees(turn % quarter)), direction(90 * static_cast<double>(quarters)));
}

}  // namespace frond::turtle
