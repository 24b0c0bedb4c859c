#include "export/png/lettering.hpp"

#include <agg_gsv_text.h>

#include <algorithm>
#include <string>
#include <vector>

#include "base/font_metrics.hpp"
#include "base/text.hpp"

namespace frond::exporting {

bool add_lettering(const layout::Caption& caption, layout::Paths& paths) {
  // In ems. The outer edges of a capital then lie where Helvetica has them.
  constexpr double pen = 0.08;
  constexpr double capital = 0.72 - pen;

  const std::u32string codes = code_points(caption.text);
  std::string ascii;
  bool complete = true;
  for (const char32_t code : codes) {
    const std::string shown = ascii_fallback(code);
    complete = complete && !shown.empty();
    ascii += shown.empty() ? "?" : shown;
  }

  agg::gsv_text font;
  const double height = capital * caption.size;
  font.flip(true);
  font.text(ascii.c_str());
  font.size(height);
  const double natural = font.text_width();
  if (!(natural > 0)) return complete;
  const double room = std::min(helvetica_width(codes), helvetica_width(code_points(ascii))) * caption.size;
  font.size(height, height * std::min(1.0, room / natural));
  font.start_point(caption.at.x, caption.at.y - pen * caption.size / 2);
  font.rewind(0);

  const auto look = static_cast<std::uint32_t>(paths.looks.size());
  paths.looks.push_back({.style = {Style::Paint::stroke, caption.color, pen * caption.size}});
  std::vector<Point> line;
  for (unsigned command = agg::path_cmd_move_to; !agg::is_stop(command);) {
    Point point{};
    command = font.vertex(&point.x, &point.y);
    if (!agg::is_line_to(command)) {
      if (line.size() > 1) paths.add(line, look, false);
      line.clear();
    }
    line.push_back(point);
  }
  return complete;
}

}  // namespace frond::exporting
