// The outline of a line of varying width.
//
// Each side is offset from the centre line by the radius, and is one Hermite curve for each stretch. Neighbouring
// curves share their tangent, so the outline is smooth. At a sharp corner the line is cut in two, with round ends that
// overlap. All rings turn the same way, so any number of them make one fill under the non-zero rule.
// Limit: a fillet must be no tighter than the line's radius there, or its inner side would turn inside out.
#pragma once

#include "branch/centre_line.hpp"
#include "branch/profile.hpp"

namespace frond::branch {

/// Closed chains of curves.
struct Rings {
  Buffer<Point> points;
  std::vector<std::size_t> ends;

  std::span<const Point> operator[](std::size_t i) const {
    return {points.data() + (i == 0 ? 0 : ends[i - 1]), points.data() + ends[i]};
  }

  void clear() {
    points.clear();
    ends.clear();
  }
};

enum class Cap : bool { flat, round };

/// Which part of a line to outline.
struct Span {
  double first;
  double last;
  Cap first_cap;
  Cap last_cap;
  double inset = 0;  ///< Is taken off the radius.
};

class Outliner {
 public:
  void add(const CentreLine& line, const Profile& profile, const Span& span, Rings& rings);

 private:
  void add_sides(const Stretch& stretch, const Profile& profile, double inset);
  void close(Cap first_cap, Cap last_cap, Rings& rings);

  Buffer<Point> left_;
  Buffer<Point> right_;
};

}  // namespace frond::branch
