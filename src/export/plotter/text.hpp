// What the writers of plans share: coordinates in whole ticks, and text that goes out in blocks.
#pragma once

#include <array>
#include <cassert>
#include <span>
#include <string>
#include <vector>

#include "base/color.hpp"
#include "base/fail.hpp"
#include "base/geometry.hpp"
#include "base/number.hpp"
#include "export/text.hpp"
#include "io/output.hpp"
#include "plot/device/machine_code.hpp"
#include "plot/marks/pens.hpp"
#include "plot/plan.hpp"

namespace frond::exporting {

/// The line under `map` in whole ticks, without the points that then repeat. At least two are left.
inline std::vector<TickPoint> in_ticks(std::span<const Point> line, const Affine& map, double ticks_per_mm) {
  assert(!line.empty());
  std::vector<TickPoint> ticks;
  ticks.reserve(line.size());
  for (const Point point : line) {
    const TickPoint next = to_ticks(map(point), ticks_per_mm);
    if (ticks.empty() || next != ticks.back()) ticks.push_back(next);
  }
  if (ticks.size() == 1) ticks.push_back(ticks.front());
  return ticks;
}

/// Decimals of a mm. A micrometre is finer than any plotter's step.
inline int plot_decimals(const Options& options) { return options.precision.value_or(3); }

class PlotText {
 public:
  PlotText(io::Output& out, const Options& options) : out_(out), options_(options) {}

  void put(std::string_view text) { text_ += text; }

  /// `before_x`, x, `before_y`, y.
  void put_point(std::string_view before_x, std::string_view before_y, TickPoint p, int decimals) {
    put_number(before_x, p.x, decimals);
    put_number(before_y, p.y, decimals);
  }

  /// Ends the line.
  void line(std::string_view text = {}) {
    text_ += text;
    text_ += '\n';
    if (text_.size() >= block_bytes) flush();
  }

  /// The pen that `commands` fill in from now on.
  void name_pen(const plot::Pen& pen) { pen_ = {pen.number, plot::nearest_color_name(pen.color), to_hex(pen.color)}; }
  const plot::PenWords& pen() const { return pen_; }

  void commands(const plot::MachineCode& code) {
    for (const std::string& command : code) line(plot::with_pen(command, pen_));
  }

  void flush() {
    check_cancelled(options_);
    out_.write(text_);
    text_.clear();
  }

 private:
  static constexpr std::size_t block_bytes = 1 << 16;  // Cancelling is noticed once a block.

  void put_number(std::string_view before, std::int64_t ticks, int decimals) {
    std::array<char, longest_number> digits{};
    text_ += before;
    text_.append(digits.data(), put_ticks(digits.data(), ticks, decimals, LeadingZero::keep));
  }

  io::Output& out_;
  const Options& options_;
  std::string text_;
  plot::PenWords pen_;
};

}  // namespace frond::exporting
