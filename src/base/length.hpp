// Lengths with units, and paper sizes. Inside frond a length on a page is a number of px, 96 to the inch.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frond {

inline constexpr double px_per_mm = 96 / 25.4;
inline constexpr double px_per_pt = 96.0 / 72;

/// "0.3mm" in px. The units are px, pt, mm, cm and in; a bare number is px.
std::optional<double> parse_length(std::string_view text);

/// In degrees, from a plain number or one in CSS's deg, grad, rad or turn.
std::optional<double> parse_angle(std::string_view text);

struct PaperSize {
  double width;   ///< In px.
  double height;  ///< In px.
  bool physical;  ///< It was given by name or in a unit of print, so a file should state its size in mm.
};

/// "a4" (upright), "800x600", "210x297mm" or "8.5in x 11in".
std::optional<PaperSize> parse_paper(std::string_view text);

std::vector<std::string> paper_names();

}  // namespace frond
