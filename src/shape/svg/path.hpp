// SVG's path data, as contours of lines and cubic curves.
#pragma once

#include <string_view>
#include <vector>

#include "shape/shape.hpp"

namespace frond::shapes::svg {

/// Builds contours from the drawing commands of SVG, in absolute coordinates.
class PathBuilder {
 public:
  Point position() const { return position_; }

  void move(Point to);
  void line(Point to) { add({to, to, to, true}); }
  void cubic(Point control1, Point control2, Point to) { add({control1, control2, to, false}); }
  void quadratic(Point control, Point to);
  /// Part of an ellipse whose x axis is turned by `tilt` degrees. `sweep` goes from +x toward +y.
  void arc(Vec radii, double tilt, bool large, bool sweep, Point to);
  void close();

  std::vector<Contour> take() { return std::move(contours_); }

 private:
  void add(const Curve& curve);

  std::vector<Contour> contours_;
  Point position_{0, 0};
  bool open_ = false;  ///< The last contour can be continued.
};

/// Adds the commands of a `d` attribute up to the first mistake, as SVG asks, and returns what it could not read.
std::string_view read_path_data(std::string_view data, PathBuilder& path);

}  // namespace frond::shapes::svg
