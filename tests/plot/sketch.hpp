// Small drawings for the plot tests, and slow but plain ways to measure ink. Lengths are in mm.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "export/plotter/planning.hpp"
#include "plot/plan.hpp"

namespace frond::test {

using Polyline = std::vector<Point>;

inline constexpr Color black{0, 0, 0};
inline constexpr Color red{255, 0, 0};
inline constexpr Color blue{0, 0, 255};

class Sketch {
 public:
  explicit Sketch(double width = 210, double height = 297);

  /// A width of 0 is one that the grammar never set.
  Sketch& line(const Polyline& points, double width = 0, Color color = black, int palette_index = -1);
  /// The rings are closed here.
  Sketch& fill(const std::vector<Polyline>& rings, Color color = black, Style::Paint paint = Style::Paint::fill);

  plot::Plan plan(const Options& options = {}, const std::string& device = "axidraw") const;
  exporting::PlotJob job(const Options& options = {}, Format format = Format::svg) const;
  std::string write(Format format, const Options& options = {}) const;

  layout::Drawing drawing;
};

/// A black F, which shows any turn or mirroring, and a red triangle.
Sketch letter_f();

plot::Lines mapped(plot::Lines lines, const Affine& map);

void expect_same_ink(const plot::Lines& a, const plot::Lines& b, double within);

Polyline square(double x, double y, double side);

/// The same numbers on every platform.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}

  double between(double low, double high);
  int below(int count) { return static_cast<int>(between(0, count)); }
  Point point(double low, double high) { return {between(low, high), between(low, high)}; }

 private:
  std::uint64_t state_;
};

/// Random walks on a lattice that is turned at random, so that many steps overlap, touch and cross.
plot::Lines tangle(Dice& dice);

Sketch sketch_of(const plot::Lines& lines);

double distance_to(Point p, const plot::Lines& lines);

/// How far from `to` the points along `from` get.
double farthest(const plot::Lines& from, const plot::Lines& to);

/// The length of the lines with every stretch counted once.
double distinct_length(const plot::Lines& lines);

/// The message of the Error that `work` throws, with its place and fix.
std::string error_of(const std::function<void()>& work);

}  // namespace frond::test
