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

/// Lines to send. machine_code.hpp fills in the pen that they may name.
using MachineCode = std::vector<std::string>;

struct Device {
  std::string name;
  Language language = Language::svg;
  Vec bed{};                  ///< How far the pen reaches from the origin. Unused when there are papers.
  std::vector<Paper> papers;  ///< HP-GL only.
  double units_per_mm = 40;   ///< HP-GL only.
  int pens = 12;

  Vec origin{};          ///< The machine's coordinates of the corner where the bed starts.
  bool centred = false;  ///< In place of `origin`: (0, 0) is the middle of the bed, and of the page.
  bool flip_x = false;   ///< X grows to the left.
  bool flip_y = false;   ///< Y grows towards the bottom.

  Drive draw{50, 200};
  Drive travel{100, 400};
  double cornering = 0.01;     ///< The junction deviation: the larger, the faster it takes a corner.
  double lift_time = 0.12;     ///< To raise the pen, and again to lower it, without the dwell.
  double dwell = 0;            ///< The wait after each raising and lowering.
  double pen_change_time = 0;  ///< For each pen after the first.
  double time_slice = 0;       ///< How often the driver sets a new speed. 0: all the time.
  double min_gap = 0;          ///< The driver keeps the pen down across a shorter gap.

  MachineCode start;
  MachineCode pen_up;
  MachineCode pen_down;
  MachineCode pen_change;
  MachineCode pause;    ///< To refill a pen. Empty when it cannot pause. For SVG it is "!", the mark on a layer.
  MachineCode hold;     ///< Keeps the motors powered while the machine waits.
  MachineCode release;  ///< Undoes `hold`.
  MachineCode end;

  bool reads_gcode() const { return language == Language::grbl || language == Language::marlin; }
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
