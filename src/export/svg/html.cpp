#include "export/svg/html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "base/color.hpp"
#include "export/plotter/planning.hpp"
#include "export/svg/document.hpp"
#include "export/svg/flat.hpp"
#include "export/svg/svg.hpp"
#include "layout/routes/stream.hpp"

namespace frond::exporting {
namespace {

bool has_chosen_color(const grammar::System& system) {
  const grammar::Settings& settings = system.settings;
  const auto chosen = [](const std::optional<CssColor>& color) { return color && !color->current; };
  const auto colored = [&](const grammar::Stamp& stamp) {
    const std::vector<ShapePart>& parts = stamp.shape.parts;
    return chosen(stamp.fill) ||
           std::any_of(parts.begin(), parts.end(), [](const ShapePart& part) { return part.color.has_value(); });
  };
  return chosen(settings.stroke) || chosen(settings.fill) ||
         std::any_of(settings.palette.begin(), settings.palette.end(), chosen) ||
         (settings.stamps && std::any_of(system.stamps.begin(), system.stamps.end(), colored));
}

/// `colored`: some colour was chosen, so the picture may not show on the reader's own background.
std::string html_opening(const Page& page, bool colored) {
  // A background that is not opaque would be painted twice.
  const bool backed = page.background && page.background->alpha == 255;
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="{}">
<title>{}</title>
<style>
body {{ margin: 0;{} }}
body > svg {{ position: absolute; width: 100%; height: 100%; }}
</style>
</head>
<body>
)",
                     colored || page.background ? "light" : "light dark", escaped_label(page),
                     backed ? " background: " + to_hex(*page.background) + ";" : "");
}

}  // namespace

void write_html(layout::Figure& figure, io::Output& out) {
  const SvgFrame frame{.is_inline = true};
  if (wants_plot(figure.options)) {
    const PlotJob job = plot_job(figure);
    out.write(html_opening(job.drawing.scene.page, true));
    layout::replay(pen_strokes(job, figure.options), *svg_writer(out, frame));
  } else {
    const layout::Fit fit = layout::fit(figure, {});
    out.write(html_opening(fit.scene.page, has_chosen_color(figure.system)));
    write_web_svg(figure, fit, frame, out);
  }
  out.write("</body>\n</html>\n");
}

}  // namespace frond::exporting
