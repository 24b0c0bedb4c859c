#include "api/web.hpp"

#include <fmt/format.h>

#include "api/access.hpp"
#include "api/plotting.hpp"
#include "base/fail.hpp"
#include "base/text.hpp"
#include "export/svg/animation.hpp"
#include "export/svg/compact/smallest.hpp"
#include "export/svg/flat.hpp"
#include "export/svg/html.hpp"
#include "export/svg/output.hpp"
#include "import/svg/source.hpp"
#include "layout/finish/regroup.hpp"
#include "layout/routes/stream.hpp"

namespace frond::api {
namespace {

/// The flags that chose which part of the drawing shows, and how finely.
std::string view_flags(const Options& options) {
  std::string flags;
  if (options.zoom != 1) flags += " --zoom " + shortest(options.zoom);
  if (options.center != Options().center)
    flags += fmt::format(" --center={},{}", shortest(options.center.x), shortest(options.center.y));
  if (options.detail > 0) flags += " --detail " + shortest(options.detail);
  return std::string(trim(flags));
}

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

/// A hash of all that decides the picture, which is known before the picture is.
std::string own_name(const layout::Figure& figure) {
  const Options& o = figure.options;
  return exporting::name_from(fmt::format("{} {} {} {} {} {} {}\n{}", version(), view_flags(o),
                                          o.precision.value_or(-1), o.merge, o.compact, static_cast<int>(o.animate),
                                          o.duration,
                                          grammar::print_standalone(figure.system, figure.derivation.iterations())));
}

web::Timeline timeline_of(layout::Figure& figure, layout::Fit fit) {
  fit.far_to_near = false;
  if (figure.options.animate == Animation::draw) return web::draw_timeline(layout::collect(figure, fit));
  // Merging a straight run would lose the points that its branches start from.
  Options unmerged = figure.options;
  unmerged.merge = false;
  unmerged.on_message = {};
  layout::Figure steps(figure.system, unmerged);
  return web::growth_timeline(layout::collect(steps, fit), fit.page.at);
}

void write_animated(layout::Figure& figure, const layout::Fit& fit, const exporting::SvgFrame& frame, io::Output& out) {
  const Options& options = figure.options;
  layout::Drawing drawing = layout::collect(figure, fit);
  if (drawing.paths.points.size() > 200'000) {
    warn(options.on_message, {},
         fmt::format("an animation of {} points will stutter in a browser",
                     readable_count(static_cast<double>(drawing.paths.points.size()))),
         "use fewer iterations, or leave out the finest steps with --detail 1px");
  }
  const web::Timeline timeline = timeline_of(figure, fit);
  const bool by_depth = figure.commands.has_depth() &&
                        (figure.commands.colors > 1 || figure.measures.size.marks > figure.measures.size.segments);
  Buffer<Path> scratch;
  layout::regroup(drawing.paths, drawing.scene, scratch);
  exporting::write_animated_svg(
      drawing.scene, timeline, timeline.exact && !by_depth ? nullptr : &drawing.paths, options.duration, frame,
      options.compact ? std::optional(exporting::tightness_for(figure, fit)) : std::nullopt, out);
}

void write_framed(layout::Figure& figure, const layout::Fit& fit, exporting::SvgFrame frame, io::Output& out) {
  const bool animated = figure.options.animate != Animation::none;
  if (animated || (frame.bare && figure.options.compact)) frame.name = own_name(figure);
  if (animated) return write_animated(figure, fit, frame, out);
  if (figure.options.compact) return exporting::write_compact(figure, fit, frame, out);
  layout::stream(figure, fit, *exporting::svg_writer(out, frame));
}

}  // namespace

void check_web_options(const Options& options, std::span<const Format> formats) {
  const auto writes = [&](Format format) { return std::find(formats.begin(), formats.end(), format) != formats.end(); };
  const bool svg = writes(Format::svg) || writes(Format::svgz);
  const bool animated = options.animate != Animation::none;
  const std::string_view flag = animated             ? "--animate"
                                : options.compact    ? "--compact"
                                : options.inline_svg ? "--inline"
                                                     : "";
  if (!flag.empty() && plots(options)) {
    fail(Error::Kind::usage, fmt::format("{} is for web pages, and does not go with a plan for a pen", flag),
         fmt::format("leave out {}, or leave out --plot, --device and --show-travel", flag));
  }
  if (!flag.empty() && !svg && !writes(Format::html)) {
    if (!formats.empty()) {
      fail(Error::Kind::usage, fmt::format("{} applies only to SVG and HTML, and neither is being written", flag),
           "leave it out, or write a .svg or .html file too");
    }
    warn(options.on_message, {}, fmt::format("{} does not show in a preview", flag), "write a .svg or .html file");
  }
  if (!animated && options.duration != Options().duration)
    warn(options.on_message, {}, "--duration has no effect without --animate", "add --animate draw or --animate grow");
}

std::string metadata_of(const layout::Figure& figure) {
  const Options& options = figure.options;
  if (!options.source || options.inline_svg) return {};
  const std::string text = grammar::print_standalone(figure.system, figure.derivation.iterations());
  if (text.size() <= longest_embedded_grammar) return importing::svg_metadata(text, view_flags(options));
  warn(options.on_message, {}, "the grammar is left out of the SVG, since readers would refuse one this long",
       "keep the grammar file; --no-source silences this");
  return {};
}

void write_web_svg(layout::Figure& figure, io::Output& out) {
  const layout::Fit fit = layout::fit(figure, {});
  exporting::SvgOutput svg(out, fit.scene.translucent ? figure.options.on_message : MessageHandler());
  write_framed(figure, fit, {metadata_of(figure), figure.options.inline_svg}, svg);
}

void write_html(layout::Figure& figure, io::Output& out) {
  const bool plotting = plots(figure.options);
  const layout::Fit fit = layout::fit(figure, {.plotting = plotting});
  out.write(exporting::html_opening(fit.scene.page, plotting || has_chosen_color(figure.system)));
  if (plotting) {
    layout::replay(planned(layout::collect(figure, fit), figure.options), *exporting::svg_writer(out, {.bare = true}));
  } else {
    write_framed(figure, fit, {.bare = true}, out);
  }
  out.write(exporting::html_closing);
}

}  // namespace frond::api
