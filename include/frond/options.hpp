// How a grammar is drawn and written, and the table of everything that can be set by name.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frond/error.hpp"
#include "frond/sink.hpp"

namespace frond {

/// How an SVG moves.
enum class Animation {
  none,
  draw,  ///< Follows the pen.
  grow   ///< Spreads from the root along all branches at once.
};

/// The order in which the pens of a plot are used.
enum class PenOrder {
  palette,     ///< That of `Options::pen_colors`, or else of the palette.
  light_first  ///< So that a light pen never runs through dark ink.
};

/// Most members are the flag of the same name; `merge`, the callbacks and `cancel` have no flag.
/// Lengths are in px (96 an inch). Set members by name: more may be added.
struct Options {
  unsigned threads = 0;            ///< 0: one a core. The output does not depend on it.
  std::optional<int> precision{};  ///< Decimals of a coordinate, 0 to 9. Without it they follow the smallest steps.
  bool merge = true;               ///< Steps in one straight run become one line.

  double detail = 0;       ///< Draw to within this distance of the true picture. 0: draw everything.
  double zoom = 1;         ///< Magnify this many times, and clip to the page.
  Point center{0.5, 0.5};  ///< What lands mid-page, as shares of the bounds from the lower left.

  bool compact = false;     ///< SVG: write repeated subtrees once.
  bool inline_svg = false;  ///< SVG: a bare element to paste into HTML (`--inline`).
  bool source = true;       ///< SVG: carry the grammar in the metadata (`--no-source` turns it off).
  Animation animate = Animation::none;
  double duration = 4;  ///< Of the animation, in seconds.

  bool plot = false;                   ///< Plan the drawing for a pen. HP-GL and G-code imply it.
  std::string device{};                ///< A built-in device or a device file. Empty: the format's default.
  double pen_width = 0.3 * 96 / 25.4;  ///< 0.3 mm.
  bool passes = true;                  ///< Build wide strokes from parallel passes.
  std::optional<double> hatch{};       ///< Spacing of the lines that fill an area. 0: none. Without it: by the pen.
  bool retrace = false;                ///< Go back over drawn lines where that is faster than lifting the pen.
  double join = 0;                     ///< Ink gaps up to this length.
  bool show_travel = false;            ///< Draw the pen-up moves too.
  int pens = 0;                        ///< How many pens there are (`--pens N`). 0: as many as the device takes.
  std::vector<Color> pen_colors{};     ///< The pens that there are (`--pens COLORS`). It wins over `pens`.
  std::optional<Color> paper{};        ///< Without it: white with `pen_colors`, and otherwise the grammar's background.
  PenOrder pen_order = PenOrder::palette;
  int only_pen = 0;        ///< Write only the pen of this number. 0: all.
  double pause_every = 0;  ///< Pause after this much ink, to refill the pen. 0: never.
  bool outline = false;    ///< Unite all ink into closed outlines, for a cutter. It implies `plot`.

  std::uint64_t max_segments = 200'000'000;   ///< Steps, polygons and stamps drawn.
  std::uint64_t max_symbols = 2'000'000'000;  ///< Symbols visited, in all generations together.
  std::uint64_t max_word = 30'000'000;        ///< Symbols or points held in memory at once.
  std::uint64_t max_iterations = 1'000'000;   ///< Rewriting steps.
  double max_page = 1'000'000;                ///< The longer side of the page.

  MessageHandler on_message{};  ///< Receives notes and warnings.
  /// Called now and then with the share of the work that is done, 0 to 1. Calls never overlap, but may come from
  /// any thread.
  std::function<void(double)> on_progress{};
  /// Set this from any thread or from a signal handler, and the work soon throws `Error::Kind::cancelled`.
  const std::atomic<bool>* cancel = nullptr;

  double dpi = 96;                         ///< PNG: pixels to an inch of the page.
  std::uint64_t max_pixels = 200'000'000;  ///< Of a PNG. Each takes 4 bytes of memory.
};

/// Describes one thing that can be set by name.
struct Setting {
  /// What kind of value it takes.
  enum class Type { text, number, integer, length, color, choice, flag };

  std::string_view name;      ///< "angle-jitter".
  Type type;                  ///< A flag takes no value on the command line, and "on" or "off" elsewhere.
  std::string_view value;     ///< What stands for the value in help: "DEGREES". For a choice: "draw|grow".
  std::string_view fallback;  ///< Its default, or empty when it has no fixed one.
  std::string_view help;      ///< One line.
  std::string_view group;     ///< A heading to list it under: "Page".
};

/// The settings of a grammar: `name: value` in a file, and the keys of `LoadOptions::settings`.
std::span<const Setting> grammar_settings();

/// The members of `Options` that `set_option` knows.
std::span<const Setting> option_settings();

/// Sets an option as its flag would: `set_option(options, "detail", "0.5px")`. Throws `Error::Kind::usage`.
void set_option(Options& options, std::string_view name, std::string_view value);

}  // namespace frond
