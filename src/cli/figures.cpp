#include "cli/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace frond::cli {
namespace {

std::string hex_of(const Color& color) {
  return fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue);
}

/// The library's names have no control characters, so only quotes and backslashes need an escape.
std::string json_string(const std::string& name) {
  std::ostringstream out;
  out << std::quoted(name);
  return out.str();
}

/// Adding zero turns -0 into 0.
std::string json_number(double value) { return std::isfinite(value) ? fmt::format("{}", value + 0.0) : "null"; }

std::string json_cost(const PlotCost& cost, std::string_view between) {
  return fmt::format(R"("strokes": {1},{0}"ink_mm": {2},{0}"travel_mm": {3},{0}"seconds": {4})", between, cost.strokes,
                     json_number(cost.ink_mm), json_number(cost.travel_mm), json_number(cost.seconds));
}

std::string json_plot(const PlotInfo& plot) {
  std::string pens;
  for (const PenInfo& pen : plot.pens) {
    pens += fmt::format(R"({}{{"number": {}, "color": "{}", {}}})", pens.empty() ? "\n    " : ",\n    ", pen.number,
                        hex_of(pen.color), json_cost(pen.cost, " "));
  }
  return fmt::format(",\n  \"device\": {},\n  {},\n  \"turtle_order\": {{{}}},\n  \"pens\": [{}\n  ]",
                     json_string(plot.device), json_cost(plot.total, "\n  "), json_cost(plot.turtle_order, " "), pens);
}

std::string clock_time(double seconds) {
  const double whole = std::round(seconds);
  return fmt::format("{:.0f}:{:02.0f}:{:02.0f}", std::floor(whole / 3600), std::fmod(std::floor(whole / 60), 60),
                     std::fmod(whole, 60));
}

std::string text_plot(const PlotInfo& plot) {
  std::string out = fmt::format("device: {}\n\n{:15}{:>10}{:>12}{:>12}{:>11}\n", plot.device, "", "strokes", "ink mm",
                                "travel mm", "time");
  const auto row = [&](std::string_view label, const PlotCost& cost) {
    out += fmt::format("{:15}{:10}{:12.0f}{:12.0f}{:>11}\n", label, cost.strokes, cost.ink_mm, cost.travel_mm,
                       clock_time(cost.seconds));
  };
  for (const PenInfo& pen : plot.pens) row(fmt::format("pen {} {}", pen.number, hex_of(pen.color)), pen.cost);
  row("total", plot.total);
  row("turtle order", plot.turtle_order);
  return out;
}

}  // namespace

std::string figures_as_text(const Info& info) {
  std::string out = fmt::format("iterations: {}\nsymbols: {}\nsegments: {}\n", info.iterations, info.symbols.digits,
                                info.segments.digits);
  if (const auto& box = info.bounds) {
    // What is left of a zero after rounding errors would show as 1e-16.
    const double noise = 1e-12 * std::max(box->xmax - box->xmin, box->ymax - box->ymin);
    const auto tidy = [&](double value) { return std::abs(value) <= noise ? 0 : value; };
    out += fmt::format("bounds: [{:.9g}, {:.9g}, {:.9g}, {:.9g}]\n", tidy(box->xmin), tidy(box->ymin), tidy(box->xmax),
                       tidy(box->ymax));
  } else {
    out += "bounds: none\n";
  }
  if (const auto& page = info.page) {
    constexpr double mm_per_px = 25.4 / 96;
    out += fmt::format("page: {:.6g} x {:.6g} px ({:.1f} x {:.1f} mm)\n", page->width, page->height,
                       page->width * mm_per_px, page->height * mm_per_px);
  }
  return info.plot ? out + text_plot(*info.plot) : out;
}

std::string figures_as_json(const Info& info) {
  std::string bounds = "null";
  if (const auto& box = info.bounds) {
    bounds = fmt::format("[{}, {}, {}, {}]", json_number(box->xmin), json_number(box->ymin), json_number(box->xmax),
                         json_number(box->ymax));
  }
  const std::string page =
      info.page ? fmt::format("[{}, {}]", json_number(info.page->width), json_number(info.page->height)) : "null";
  return fmt::format(
      "{{\n  \"iterations\": {},\n  \"symbols\": {},\n  \"segments\": {},\n  \"bounds\": {},\n  \"page_px\": "
      "{}{}\n}}\n",
      info.iterations, info.symbols.digits, info.segments.digits, bounds, page, info.plot ? json_plot(*info.plot) : "");
}

}  // namespace frond::cli
