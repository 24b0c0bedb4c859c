// Where the paper has ink already. A line that would only run along ink adds nothing, and makes the paper wet.
//
// Lines are sampled at every half pen, against a bitmap. The cost is linear in their length.
#pragma once

#include <span>

#include "plot/marks/bitmap.hpp"

namespace frond::plot {

/// What a line is for.
enum class LineUse {
  alone,  ///< A line or an outline. It may run along itself.
  open,   ///< One of several with paper between them.
  solid   ///< One of several that must leave no paper. It is left out only where both its edges have ink.
};

class Inked {
 public:
  /// For lines within `box`.
  Inked(const Box& box, double pen_width);

  /// Adds to `out` the line without its stretches on ink, but for those too short to be worth a lift.
  void add_fresh(std::span<const Point> line, LineUse use, Lines& out);

  void ink(std::span<const Point> line);

  /// About which share of the box has ink.
  double share_of(const Box& box) const;

 private:
  struct Sample {
    Point at;
    double way;  ///< From the start of the line.
    bool is_corner;
  };

  void sample(std::span<const Point> line);
  bool edges_have_ink(std::size_t sample) const;
  void add_samples(std::size_t first, std::size_t last, Lines& out) const;

  Box box_;
  double pen_width_;
  Bitmap near_ink_;
  std::vector<Sample> samples_;  ///< Of the current line.
};

}  // namespace frond::plot
