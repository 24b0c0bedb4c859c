// SVG path data. This is the hot loop of large drawings.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "export/text.hpp"
#include "shape/shape.hpp"

namespace frond::exporting {

/// The text of every small number of ticks, eight bytes each, so that writing one is a load and a store.
class StepTable {
 public:
  /// A drawing of few marks gets a small table, which is quicker to make.
  StepTable(int decimals, double marks);

  int decimals() const { return decimals_; }

 private:
  friend class PathData;

  int decimals_;
  std::int64_t largest_;              ///< Numbers from minus this to this are listed.
  std::vector<std::uint64_t> texts_;  ///< The characters in memory order, with their count in the last byte.
};

/// Appends the value of one `d` attribute. The first point is absolute, and all others are relative.
class PathData {
 public:
  PathData(const StepTable& table, Buffer<char>& text);

  /// The bytes written so far.
  std::size_t size() const { return text_.size() - start_size_; }

  void move_to(Point point);
  void lines_to(std::span<const Point> points);
  void close();

  /// A plant is mostly polylines of a few points. This writes them in one loop, up to the first that has more than
  /// `longest_short` points or until the size is `until`, and gives how many it wrote.
  std::size_t short_polylines(std::span<const Path> paths, const Point* points, std::size_t until);
  static constexpr std::size_t longest_short = 64;

  /// A contour with its curves, under `map`.
  void contour(const Contour& contour, const Affine& map, bool closed);

 private:
  struct Stepper;

  void curve_to(const std::array<Point, 3>& points);

  const StepTable& table_;
  Buffer<char>& text_;
  std::size_t start_size_;
  double scale_;
  TickPoint at_{0, 0};
  TickPoint start_{0, 0};
};

}  // namespace frond::exporting
