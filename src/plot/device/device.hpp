// A plotter, as its data file describes it. Lengths are in mm and times in seconds.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/geometry.hpp"

namespace frond::plot {

/// What the machine, or the program that drives it, reads.
enum class Language { svg, hpgl, grbl, marlin };

/// How the carriage moves.
struct Drive {
  double speed = 0;
  double acceleration = 0;
};

/// A sheet that an HP-GL plotter takes, with x along its long side.
struct Paper {
  std::string name;
  Vec size{};
  Vec clip{};     ///< The largest coordinates, in plotter units.
  Vec origin{};   ///< Where the plotter's (0, 0) lies, from the sheet's lower left corner.
  int code = -1;  ///< For the PS instruction, or -1.
};

/// Lines to send as they are.
using MachineCode = std::vector<std::string>;

struct Device {
  std::string name;
  Language language = Language::svg;
  Vec bed{};                  ///< How far the pen reaches from the origin. Unused when there are papers.
  std::vector<Paper> papers;  ///< HP-GL only.
  double units_per_mm = 40;   ///< HP-GL only.
  int pens = 12;

  Drive draw{50, 200};
  Drive travel{100, 400};
  double cornering = 0.01;     ///< The junction deviation: the larger, the faster it takes a corner.
  double lift_time = 0.12;     ///< To raise the pen, and again to lower it, without the dwell.
  double dwell = 0;            ///< The wait after each raising and lowering.
  double pen_change_time = 0;  ///< For each pen after the first.

  MachineCode start;
  MachineCode pen_up;
  MachineCode pen_down;
  MachineCode pen_change;
  MachineCode end;
};

/// Reads the UTF-8 text of a device file, and no other file. `file` names it in errors, and its stem is its name.
Device parse_device(std::string_view text, const std::string& file);

/// The names of the built-in devices.
std::vector<std::string> device_names();

/// The text of a built-in device, whose name may be in any letter case. Empty when there is none.
std::string_view builtin_device(std::string_view name);

/// A built-in device, or else a device file. A built-in name never touches the file system.
Device load_device(const std::string& name_or_file);

}  // namespace frond::plot
