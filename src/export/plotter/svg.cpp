#include "export/plotter/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "base/color.hpp"
#include "base/text.hpp"
#include "base/xml.hpp"
#include "export/plotter/planning.hpp"
#include "export/plotter/text.hpp"
#include "plot/marks/pens.hpp"
#include "plot/preview.hpp"

namespace frond::exporting {
namespace {

/// How strokes are shared out among path elements.
struct PathLimits {
  std::size_t points;  ///< A longer stroke goes on in the next element.
  bool shared;         ///< Several strokes may share one.
  bool rings = false;  ///< Each is closed, and its path says so.
};

/// A stroke is one element, as far as Illustrator takes it. But libxml2 reads a large file only if its paths are
/// short, and librsvg only if they are not too many. export/svg/limits.hpp has the limits that these numbers stay
/// under.
PathLimits path_limits(const plot::Plan& plan, int decimals) {
  constexpr std::size_t large_file_bytes = 8'000'000;
  constexpr std::size_t short_path_bytes = 9'000;
  constexpr std::size_t long_path_points = 30'000;
  constexpr std::size_t element_bytes = 64;  // More than the markup around one stroke takes.
  // Each of two numbers has its whole digits, a point, its decimals and a separator.
  const std::size_t whole_digits = number(std::max(plan.page.x, plan.page.y), 0).size();
  const std::size_t point_bytes = 2 * (whole_digits + decimals + 2);
  std::size_t bytes = 0;
  for (const plot::Pen& pen : plan.pens) {
    bytes += pen.strokes.points().size() * point_bytes + pen.strokes.size() * element_bytes;
  }
  if (bytes < large_file_bytes) return {.points = long_path_points, .shared = false};
  return {.points = short_path_bytes / point_bytes, .shared = true};
}

/// A cutter's program takes a ring that is in parts for open lines, so these stay whole at any length.
constexpr PathLimits whole_rings{.points = plot::none, .shared = false, .rings = true};

void put_layer_paths(const plot::Lines& lines, PathLimits limits, int decimals, PlotText& text) {
  assert(limits.points >= 2);
  std::size_t held = 0;
  const auto close = [&] {
    if (held > 0) text.line("\"/>");
    held = 0;
  };
  for (plot::Index i = 0; i < lines.size(); ++i) {
    const std::vector<TickPoint> points = in_ticks(lines[i], {}, ticks_per_unit(decimals));
    for (std::size_t first = 0; first + 1 < points.size(); first += limits.points - 1) {
      const std::size_t count = std::min(limits.points, points.size() - first);
      const bool closes = limits.rings && points[first] == points.back();
      if (!limits.shared || held + count > limits.points) close();
      text.put_point(held == 0 ? "<path d=\"M" : "M", " ", points[first], decimals);
      for (std::size_t k = 1; k < count - (closes ? 1 : 0); ++k)
        text.put_point(k == 1 ? "L" : " ", " ", points[first + k], decimals);
      if (closes) text.put("Z");
      held += count;
    }
  }
  close();
}

void open_layer(std::string_view id, std::string_view label, Color color, double width, PlotText& text) {
  text.line(fmt::format(R"(<g inkscape:groupmode="layer" inkscape:label="{}" id="{}" fill="none" stroke="{}" )"
                        R"(stroke-width="{}" stroke-linecap="round" stroke-linejoin="round">)",
                        label, id, to_hex(color), significant(width, 4)));
}

/// One layer, and another after each pause. The AxiDraw software pauses before a layer whose name starts with "!".
void put_pen_layers(const plot::Pen& pen, double width, PathLimits limits, int decimals, PlotText& text) {
  // vpype 1.12 makes the pen's number of all digits in the label, so the colour goes by name.
  const std::string label = fmt::format("{} {}", pen.number, plot::nearest_color_name(pen.color));
  const std::string id = fmt::format("layer{}", pen.number);
  plot::Index next = 0;
  for (std::size_t part = 0; part <= pen.pauses.size(); ++part) {
    const plot::Index end = part < pen.pauses.size() ? pen.pauses[part] : pen.strokes.size();
    plot::Lines strokes;
    while (next < end) strokes.add(pen.strokes[next++]);
    open_layer(part == 0 ? id : fmt::format("{}-{}", id, part + 1), part == 0 ? label : "!" + label, pen.color, width,
               text);
    put_layer_paths(strokes, limits, decimals, text);
    text.line("</g>");
  }
}

void put_words(const char* element, const std::string& words, PlotText& text) {
  if (words.empty()) return;
  text.line(fmt::format("<{0}>{1}</{0}>", element, xml_escaped(printable(words), XmlEscape::content)));
}

}  // namespace

void write_plot_svg(const PlotJob& job, std::string_view metadata, const Options& options, io::Output& out) {
  const plot::Plan plan = plan_of(job, options);
  const Page& page = job.drawing.scene.page;
  const int decimals = plot_decimals(options);
  const PathLimits limits = options.outline ? whole_rings : path_limits(plan, decimals);
  PlotText text(out, options);
  text.line(R"(<?xml version="1.0" encoding="UTF-8"?>)");
  text.line(fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" )"
      R"(width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}">)",
      number(plan.page.x, 3), number(plan.page.y, 3)));
  put_words("title", page.title, text);
  put_words("desc", page.description, text);
  if (!metadata.empty()) text.line(trim(metadata));
  for (const plot::Pen& pen : plan.pens) put_pen_layers(pen, plan.pen_width, limits, decimals, text);
  if (options.show_travel) {
    // The AxiDraw software never plots a layer whose name starts with "%".
    open_layer("travel", "% travel", plot::travel_color, plot::travel_width, text);
    put_layer_paths(plot::travel_of(plan), limits, decimals, text);
    text.line("</g>");
  }
  text.line("</svg>");
  text.flush();
}

}  // namespace frond::exporting
