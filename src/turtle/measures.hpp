// What the first pass learns of a drawing, in turtle units.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "derive/derivation.hpp"
#include "turtle/commands.hpp"

namespace frond::turtle {

/// The least and the greatest of some numbers.
struct Range {
  double low = infinity;
  double high = -infinity;

  bool empty() const { return low > high; }
  void add(double value) { add(Range{value, value}); }
  void add(const Range& other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
  Range times(double factor) const { return empty() ? *this : Range{low * factor, high * factor}; }
};

/// A stamp counts as a step of its size divided by this, since it has finer parts.
inline constexpr double steps_per_stamp = 4;

/// The lengths of the steps that have one, as base-2 logarithms.
struct StepSizes {
  double count = 0;
  double sum = 0;
  double least = infinity;

  /// Adds `other` with its lengths multiplied by 2 to the power of `shift`.
  void add(const StepSizes& other, double shift = 0) {
    count += other.count;
    sum += other.sum + other.count * shift;
    least = std::min(least, other.least + shift);
  }

  /// The shortest step that matters: a few far below the geometric mean do not. Infinite when there is none.
  double fine() const {
    constexpr double most_halvings_below_mean = 3;
    return count > 0 ? std::exp2(std::max(least, sum / count - most_halvings_below_mean)) : infinity;
  }
};

/// Where the ink lies. Each box is of ink whose lines are its key times `stroke-width` wide, which does not scale
/// with the drawing. Under 0 is all that does scale, with its widths included.
using InkExtents = std::map<double, Box>;

struct Measures {
  derive::Size size;
  Box bounds;  ///< Of centre lines and polygons.
  InkExtents extents;
  StepSizes steps;
  Range depths;
  Range relative_widths;
  Range absolute_widths;
  double points = 0;                    ///< One for each step, corner and stamp.
  std::vector<double> segments_before;  ///< For each piece of the general route.
};

/// Adds lines whose ends lie in `box`.
inline void add_extent(InkExtents& extents, const Box& box, double width, bool width_set) {
  if (!box.empty()) extents[width_set ? 0 : width].add(width_set ? box.grown(width / 2) : box);
}

/// A stamp's hull where it lands. Shapes have y down, and the turtle has y up.
inline Point on_stamp(Point corner, Point origin, Point tip) {
  return origin + rotated({corner.x, -corner.y}, tip - origin);
}

/// Walks the whole word. Progress goes from 0 to `progress_share`.
Measures measure(derive::Derivation& derivation, const Commands& commands, const Options& options,
                 double progress_share);

}  // namespace frond::turtle
