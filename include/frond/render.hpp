// Measuring, expanding, drawing and writing a grammar. Every function here throws `Error` when it cannot.
#pragma once

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frond/grammar.hpp"
#include "frond/options.hpp"
#include "frond/sink.hpp"

namespace frond {

/// The library's version: "1.1.0".
std::string_view version();

/// A count that may be past 64 bits.
struct Count {
  double value = 0;          ///< Exact up to 2^53.
  std::string digits = "0";  ///< Always exact, in decimal.
};

/// What a plot costs.
struct PlotCost {
  std::uint64_t strokes = 0;  ///< Times the pen goes down.
  double ink_mm = 0;          ///< Distance with the pen down.
  double travel_mm = 0;       ///< Distance with the pen up, without the moves from and to home.
  double seconds = 0;         ///< Estimated from the device's speeds.
};

/// One pen of a plot.
struct PenInfo {
  int number = 0;  ///< From 1.
  Color color;
  PlotCost cost;
};

/// The plan of a plot, in figures.
struct PlotInfo {
  std::string device;
  PlotCost total;
  PlotCost turtle_order;  ///< The same lines plotted as the turtle drew them.
  std::vector<PenInfo> pens;
};

/// The size of a derived word and of its drawing.
struct Info {
  int iterations = 0;
  Count symbols;
  Count segments;                ///< Drawing steps, before any merging.
  std::optional<Bounds> bounds;  ///< Of centre lines and polygons, in turtle units with y up. None without ink.
  std::optional<Page> page;      ///< The fit before any zoom. None without ink.
  std::optional<PlotInfo> plot;  ///< With `Options::plot`.
};

/// Measures a grammar. Most deterministic ones are measured without expanding them, at any size.
Info info(const Grammar& grammar, const Options& options = {});

/// Prints the derived word, with no spaces and no line end, and parameters to 6 significant digits.
void expand(const Grammar& grammar, std::ostream& out, const Options& options = {});

/// Fits the drawing to its page and streams it to `sink`. Gives what `info` would.
Info draw(const Grammar& grammar, Sink& sink, const Options& options = {});

/// An output format.
enum class Format { svg, svgz, pdf, pdf_path, html, json, hpgl, gcode, png, dxf };

/// Describes a format.
struct FormatInfo {
  Format format{};
  std::string_view name;         ///< For `format_named` and `--format`: "hpgl".
  std::string_view label;        ///< For a sentence: "HP-GL". Variants of one format share it.
  bool binary = false;           ///< It is not text.
  bool implies_plot = false;     ///< It is always planned for a pen, as with `Options::plot`.
  bool holds_sheet = false;      ///< `write_sheet` can write it.
  std::string_view extension{};  ///< The usual one, without the dot. Empty when it has none.
  std::string_view purpose{};    ///< A few words for a menu: "Pen plotters".
  /// Between spaces, the names in `option_settings()` to offer with it. Those for a pen go with "plot" and with
  /// `implies_plot`, and are not listed.
  std::string_view options{};
};

/// Every format, in the order of `Format`.
std::span<const FormatInfo> output_formats();

const FormatInfo& format_info(Format format);

/// The format with this name ("pdf-path") or extension ("plt", without the dot), in any letter case.
std::optional<Format> format_named(std::string_view name);

/// The whole file, in memory.
std::string render(const Grammar& grammar, Format format, const Options& options = {});

/// The drawing in braille characters, in at most `columns` by `rows` of them. Each row ends in a line end.
std::string preview(const Grammar& grammar, int columns, int rows, const Options& options = {});

/// Somewhere to write.
struct Target {
  std::filesystem::path path{};    ///< "-" is standard output.
  std::optional<Format> format{};  ///< Without it the extension decides, and standard output gets SVG.
};

/// Writes one file, in the format of its extension. A failure leaves an existing file as it was.
/// No function here writes over one of `Grammar::files` or over the device's file. The one exception is an SVG source,
/// which may be replaced by an SVG that carries the grammar on.
void write(const Grammar& grammar, const std::filesystem::path& path, const Options& options = {});

/// Writes several files. None is replaced until all are complete.
void write_all(const Grammar& grammar, const std::vector<Target>& targets, const Options& options = {});

/// One picture of a sheet.
struct Cell {
  Grammar grammar;
  std::string label;
};

/// A labelled grid of pictures on one page.
struct Sheet {
  std::string title{};
  std::vector<Cell> cells{};  ///< Row by row. The first one's `page` and `margin`, when set, are the sheet's.
  int columns = 0;            ///< 0: whatever suits the page.
};

/// Writes a sheet in formats that hold one. A cell that cannot be drawn is left blank, with a warning.
void write_sheet(const Sheet& sheet, const std::vector<Target>& targets, const Options& options = {});

}  // namespace frond
