// Drawing a grammar in each format.
#include <algorithm>
#include <utility>

#include "api/access.hpp"
#include "export/braille.hpp"
#include "export/checks.hpp"
#include "export/formats.hpp"
#include "export/sink.hpp"

namespace frond {

Info draw(const Grammar& grammar, Sink& sink, const Options& options) {
  layout::Figure figure(system_of(grammar), api::checked(options));
  return api::describe(figure, exporting::draw_to_sink(figure, sink));
}

std::string render(const Grammar& grammar, Format format, const Options& options) {
  exporting::check_formats(system_of(grammar), api::checked(options), {&format, 1});
  layout::Figure figure(system_of(grammar), options);
  io::StringOutput out;
  exporting::format_row(format).write(figure, out);
  return std::move(out.text);
}

std::string preview(const Grammar& grammar, int columns, int rows, const Options& options) {
  exporting::check_formats(system_of(grammar), api::checked(options), {});
  layout::Figure figure(system_of(grammar), options);
  io::StringOutput out;
  exporting::write_braille(figure, columns, rows, out);
  return std::move(out.text);
}

void write(const Grammar& grammar, const std::filesystem::path& path, const Options& options) {
  write_all(grammar, {{path, std::nullopt}}, options);
}

void write_all(const Grammar& grammar, const std::vector<Target>& targets, const Options& options) {
  std::vector<Format> formats(targets.size());
  std::transform(targets.begin(), targets.end(), formats.begin(), api::format_of);
  exporting::check_formats(system_of(grammar), api::checked(options), formats);
  double finished = 0;
  double reached = 0;
  Options each = options;
  if (options.on_progress)
    each.on_progress = [&](double share) {
      // Some kinds of SVG take several passes over the drawing.
      reached = std::max(reached, (finished + share) / static_cast<double>(targets.size()));
      options.on_progress(reached);
    };
  // Deriving waits until the targets have proved writable.
  std::optional<layout::Figure> figure;
  api::write_targets({{grammar}}, targets, options, [&](Format format, io::Output& out) {
    if (!figure) figure.emplace(system_of(grammar), each);
    exporting::format_row(format).write(*figure, out);
    ++finished;
  });
}

}  // namespace frond
