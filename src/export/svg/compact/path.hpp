// The shortest SVG text for path data.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "export/text.hpp"
#include "shape/shape.hpp"

namespace frond::exporting {

/// How px become the numbers of a file.
struct SvgGrid {
  double unit = 1;  ///< px for a user unit. When it is small, numbers need no decimal point.
  int decimals = 0;
  double max_drift = 0.5;  ///< How many ticks a point may be off, so that equal steps get equal text, which gzips well.

  /// The px that rounding counts in.
  double tick() const;
};

/// Appends the value of one `d` attribute, leaving out every letter and space that the syntax allows.
class CompactPath {
 public:
  CompactPath(const SvgGrid& grid, std::string& text)
      : decimals_(grid.decimals), scale_(1 / grid.tick()), max_drift_(grid.max_drift), text_(text) {}

  void move_to(Point point);
  void line_to(Point point);
  void close();
  void contour(const Contour& contour, const Affine& map, bool closed);

 private:
  TickPoint ticks(Point point) const;
  /// Where the step to `point` ends. It moves `true_at_` there.
  TickPoint step_to(Point point);
  std::ptrdiff_t text_size(std::int64_t value) const;
  void put(char letter, std::span<const std::int64_t> numbers);

  int decimals_;
  double scale_;
  double max_drift_;
  std::string& text_;
  TickPoint at_{};
  TickPoint start_{};
  Point true_at_{0, 0};
  Point true_start_{0, 0};
  char implied_ = 0;     ///< The command that more numbers would be taken for.
  bool dotted_ = false;  ///< The last number has a point, so one that starts with a point needs no space.
  bool inked_ = false;   ///< The subpath has more than its start.
};

}  // namespace frond::exporting
