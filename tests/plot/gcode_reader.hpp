// A G-code reader that takes only what GRBL 1.1 or Marlin would carry out as meant.
#pragma once

#include <string>
#include <vector>

#include "base/geometry.hpp"
#include "plot/lines.hpp"

namespace frond::test {

struct GcodeRun {
  std::vector<plot::Lines> pens;  ///< What is drawn between pauses, in machine mm.
  Point parked{};
  std::vector<std::string> messages;  ///< What Marlin shows at each pause.
};

/// How the machine is set up.
struct GcodeSetup {
  Box reach{0, 0, infinity, infinity};
  bool homing = false;   ///< GRBL's `$22`. It then starts locked.
  bool lets_go = false;  ///< GRBL's `$1` is under 255. Marlin always starts so.
};

/// Runs a program on one of the built-in machines. Throws std::runtime_error, with the line, at the first fault.
GcodeRun run_gcode(const std::string& program, const std::string& device, const GcodeSetup& setup = {});

}  // namespace frond::test
