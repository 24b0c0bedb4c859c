#include "export/svg/svg.hpp"

#include <fmt/format.h>

#include <cassert>

#include "export/plotter/planning.hpp"
#include "export/plotter/svg.hpp"
#include "export/send.hpp"
#include "export/svg/animation.hpp"
#include "export/svg/compact/smallest.hpp"
#include "export/svg/flat.hpp"
#include "export/svg/metadata.hpp"
#include "export/svg/output.hpp"
#include "import/translate.hpp"
#include "io/deflate.hpp"
#include "layout/routes/stream.hpp"

namespace frond::exporting {
namespace {

/// A hash of all that decides the picture, which is known before the picture is.
std::string picture_name(const layout::Figure& figure) {
  const Options& options = figure.options;
  const std::string text = importing::print_standalone(figure.system, figure.derivation.iterations());
  return name_from(fmt::format("{} {} {} {} {} {} {}\n{}", FROND_VERSION, view_flags(options),
                               options.precision.value_or(-1), options.merge, options.compact,
                               static_cast<int>(options.animate), options.duration, text));
}

}  // namespace

void write_web_svg(layout::Figure& figure, const layout::Fit& fit, SvgFrame frame, io::Output& out) {
  assert(!fit.plotting);
  const bool animated = figure.options.animate != Animation::none;
  if (animated || (frame.is_inline && figure.options.compact)) frame.name = picture_name(figure);
  if (animated) return write_animated(figure, fit, frame, out);
  if (figure.options.compact) return write_compact(figure, fit, frame, out);
  layout::stream(figure, fit, *svg_writer(out, frame));
}

void write_svg(layout::Figure& figure, io::Output& out) {
  const Options& options = figure.options;
  if (wants_plot(options)) {
    SvgOutput svg(out);
    const std::string metadata = metadata_of(figure);
    return write_plot_svg(plot_job(figure), metadata, with_hairlines(options), svg);
  }
  const layout::Fit fit = layout::fit(figure, {});
  // Counting elements takes time, so it is done only for translucent marks, which never share one.
  SvgOutput svg(out, fit.scene.translucent ? options.on_message : MessageHandler());
  write_web_svg(figure, fit, {.metadata = metadata_of(figure), .is_inline = options.inline_svg}, svg);
}

void write_svgz(layout::Figure& figure, io::Output& out) {
  // Past this, the usual level of compression would take most of the run's time.
  constexpr double many_points = 200'000;
  io::GzipOutput gzip(out, figure.measures.points > many_points);
  write_svg(figure, gzip);
  gzip.finish();
}

}  // namespace frond::exporting
