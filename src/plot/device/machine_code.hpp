// What frond must know about the commands of a device file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "plot/device/device.hpp"

namespace frond::plot {

/// GRBL's line buffer has 80 bytes.
inline constexpr std::size_t longest_machine_line = 79;

/// A pen as commands name it.
struct PenWords {
  int number = 0;
  std::string color;  ///< A CSS name.
  std::string hex;
};

/// Fills in `{pen}`, `{color}` and `{hex}`. Other braces stay, since some firmware has expressions in them.
std::string with_pen(std::string_view line, const PenWords& pen);

/// The `start` of a G-code device, in the parts between which other commands must go.
struct StartCode {
  MachineCode system;  ///< GRBL's `$` commands. With homing on, it refuses all G-code before `$H` or `$X`.
  MachineCode still;   ///< What comes before the first move across the paper.
  MachineCode moving;  ///< The rest, for which the pen must be up.
  /// `moving` takes the pen's height as the zero of Z, and lifting the pen first would change that height.
  bool needs_height = false;
};

StartCode split_start(const Device& device);

}  // namespace frond::plot
