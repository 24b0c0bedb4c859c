// The canvas of the first pass: it keeps only bounds and counts.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "turtle/measures.hpp"

namespace frond::turtle {

class MeasuringCanvas {
 public:
  MeasuringCanvas(const System& system, const Options& options) : system_(system), options_(options) {}

  [[gnu::always_inline]] void line(Point from, Point to, double /*nearness*/, const Ink& ink) {
    if (ink.width != ink_.width || ink.width_set != ink_.width_set) change_width(ink);
    run_.add(from);
    run_.add(to);
    ++segments_;
    see_depth(ink);
    const auto bits = std::bit_cast<std::int64_t>(dot(to - from, to - from));
    if (bits == 0) return;
    ++steps_;
    step_sum_ += bits >> log_dropped_bits;
    least_step_ = std::min(least_step_, bits >> log_dropped_bits);
  }

  static void open_polygon() {}

  void close_polygon(std::span<const Point> corners, double /*nearness*/, const Ink& ink) {
    if (corners.size() < 3) return;
    for (const Point corner : corners) polygons_.add(corner);
    for (std::size_t i = 1; i < corners.size(); ++i) see_step(distance(corners[i - 1], corners[i]));
    see_fill(ink, corners.size());
  }

  void stamp(int index, Point origin, Point tip, double /*nearness*/, const Ink& ink) {
    for (const Point corner : system_.stamps[index].hull) stamps_.add(on_stamp(corner, origin, tip));
    see_step(distance(origin, tip) / steps_per_stamp);
    see_fill(ink, 1);
  }

  void checkpoint() const {
    const double marks = static_cast<double>(segments_) + measures_.size.marks;
    if (marks > static_cast<double>(options_.max_segments))
      derive::refuse_segments(marks, derive::Known::at_least, options_);
  }

  Measures finish(double symbols, double visits) {
    change_width({});
    const auto segments = static_cast<double>(segments_);
    Measures& all = measures_;
    all.size = {symbols, segments, all.size.marks + segments, visits};
    all.points += segments;
    all.bounds.add(polygons_);
    for (const Box& box : {polygons_, stamps_, widened_}) add_extent(all.extents, box, 0, true);
    if (least_depth_ <= most_depth_) all.depths = {static_cast<double>(least_depth_), static_cast<double>(most_depth_)};
    if (steps_ > 0) {
      const StepSizes biased{.count = static_cast<double>(steps_),
                             .sum = static_cast<double>(step_sum_) / log_units,
                             .least = static_cast<double>(least_step_) / log_units};
      all.steps.add(biased, -log_bias);
    }
    return std::move(all);
  }

 private:
  // A positive double's bits, read as an integer, are close to its base-2 logarithm in fixed point, plus a bias
  // (Mitchell's approximation). That spares a logarithm for each step. Few bits are kept, so that sums cannot overflow.
  static constexpr int log_fraction_bits = 8;
  static constexpr int log_dropped_bits = 52 - log_fraction_bits;
  // The logarithms are of squared lengths, so these halve them.
  static constexpr double log_units = 2 << log_fraction_bits;
  static constexpr double log_bias = 1023 / 2.0;

  [[gnu::noinline]] void change_width(const Ink& ink) {
    if (!run_.empty()) {
      measures_.bounds.add(run_);
      (ink_.width_set ? measures_.absolute_widths : measures_.relative_widths).add(ink_.width);
      if (ink_.width_set) {
        widened_.add(run_.grown(ink_.width / 2));
      } else {
        add_extent(measures_.extents, run_, ink_.width, false);
      }
    }
    run_ = {};
    ink_ = ink;
  }

  void see_depth(const Ink& ink) {
    least_depth_ = std::min(least_depth_, ink.depth);
    most_depth_ = std::max(most_depth_, ink.depth);
  }

  void see_step(double size) {
    if (size > 0) measures_.steps.add({1, 0, 0}, std::log2(size));
  }

  void see_fill(const Ink& ink, std::size_t points) {
    measures_.size.marks += 1;
    measures_.points += static_cast<double>(points);
    see_depth(ink);
  }

  const System& system_;
  const Options& options_;
  Measures measures_;
  Ink ink_;
  Box run_;      ///< Of the lines since the width last changed.
  Box widened_;  ///< Of the lines whose widths are in turtle units, with those widths.
  Box polygons_;
  Box stamps_;
  std::int64_t segments_ = 0;
  std::int64_t steps_ = 0;
  std::int64_t step_sum_ = 0;
  std::int64_t least_step_ = std::numeric_limits<std::int64_t>::max();
  std::int32_t least_depth_ = std::numeric_limits<std::int32_t>::max();
  std::int32_t most_depth_ = 0;
};

}  // namespace frond::turtle
