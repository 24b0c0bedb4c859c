// Exact sums of turns, for the table of subtrees.
//
// A subtree's net turn is used several times in its parent, so an error in it is multiplied at every level: after
// thirty levels a Koch curve would point anywhere. Three things keep errors from growing:
//   1. Turns are added in fixed point, as whole ticks, so a sum has no rounding.
//   2. A turn that is a simple fraction or a short decimal, such as 360/7 or 25.7, is a whole number of ticks. The
//      fraction is found by continued fractions, and the size of a tick is chosen to suit all of them.
//   3. Any other turn, such as atan(4/3), brings the rounding of a double. So a net turn that is within that rounding
//      of a simple fraction, or of a turn that was seen before, is taken to be that one.
// Limit: a grammar that truly multiplies such a turn by 10^15 or more magnifies the turn's own last digit, and a
// turn of less than 10^-12 degrees is taken for rounding.
#pragma once

#include <cstdint>
#include <set>
#include <span>

#include "base/geometry.hpp"

namespace frond::turtle {

/// A turn to the left, of at most half a circle either way.
using Ticks = __int128;

/// What the rounding of a turn is in proportion to. A small turn may be the difference of two large ones, as in
/// `90 - 89.9`, and then has their rounding.
inline double rounding_size(double degrees) { return std::max(std::abs(degrees), 360.0); }

class Protractor {
 public:
  /// `turns` are all the turns of the grammar, in degrees.
  explicit Protractor(std::span<const double> turns);

  Ticks ticks(double degrees) const;
  double degrees(Ticks turn) const { return static_cast<double>(turn) / static_cast<double>(per_degree_); }
  Ticks sum(Ticks a, Ticks b) const;

  /// The turn that `net` stands for. `size` is the sum of the sizes of the turns that it was added from, in degrees.
  Ticks settle(Ticks net, double size);

  /// The unit vector at that angle.
  Vec unit(Ticks turn) const;

 private:
  std::int64_t parts_ = 1;  ///< Of a degree: the least common denominator of the simple fractions.
  Ticks per_degree_;
  std::set<Ticks> seen_;  ///< Without their signs.
};

}  // namespace frond::turtle
