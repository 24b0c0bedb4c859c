// Reading the value of one setting of a device file. Each reader throws at the value's place when it cannot.
#pragma once

#include <string>
#include <string_view>

#include "frond/error.hpp"
#include "plot/device/device.hpp"

namespace frond::plot {

struct DeviceValue {
  std::string_view name;
  std::string_view text;  ///< Trimmed, and without a comment.
  Place place;

  /// What a number measures, which decides the units it may carry. A bare number is in mm and seconds.
  enum class Measure { count, length, time, speed, acceleration };

  double number(Measure measure, double low, double high) const;
  int whole(int low, int high) const;
  /// "300x218mm" or "a3". A bare pair is in mm.
  Vec size() const;
  /// "20x-30mm". Either number may be negative.
  Vec offset() const;
  /// Whether a list of axes, such as "x", "x, y" or "none", names this one.
  bool names_axis(char axis) const;
  Language language() const;
  /// "a4 clip=11040x7721 origin=9.3x3.5mm code=4".
  Paper paper() const;
  /// One line that is safe to send to a machine.
  std::string machine_code() const;

  [[noreturn]] void refuse(std::string_view wanted, std::string fix = {}) const;
};

}  // namespace frond::plot
