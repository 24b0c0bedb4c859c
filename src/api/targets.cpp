// Formats by name, and writing several files all or not at all.
#include <fmt/format.h>

#include <array>

#include "api/access.hpp"
#include "api/overwrite.hpp"
#include "base/fail.hpp"
#include "base/text.hpp"
#include "io/file_output.hpp"

namespace frond {

std::optional<Format> format_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, Format>, 14> names{{{"svg", Format::svg},
                                                                       {"svgz", Format::svgz},
                                                                       {"pdf", Format::pdf},
                                                                       {"pdf-path", Format::pdf_path},
                                                                       {"html", Format::html},
                                                                       {"htm", Format::html},
                                                                       {"json", Format::json},
                                                                       {"hpgl", Format::hpgl},
                                                                       {"hpg", Format::hpgl},
                                                                       {"plt", Format::hpgl},
                                                                       {"gcode", Format::gcode},
                                                                       {"gco", Format::gcode},
                                                                       {"nc", Format::gcode},
                                                                       {"ngc", Format::gcode}}};
  const std::string lowered = lower(name);
  for (const auto& [known, format] : names) {
    if (lowered == known) return format;
  }
  return std::nullopt;
}

Format api::format_of(const Target& target) {
  if (target.format) return *target.format;
  if (target.path == "-") return Format::svg;
  const std::string extension = target.path.extension().string();
  const std::optional<Format> format = format_named(extension.empty() ? "" : extension.substr(1));
  if (!format) {
    fail(Error::Kind::usage, fmt::format("cannot tell the format of '{}' from its name", target.path.string()),
         "end it in .svg, .svgz, .pdf, .html, .json, .hpgl or .gcode, or name the format");
  }
  return *format;
}

void api::write_targets(const Subject& subject, const std::vector<Target>& targets, const Options& options,
                        const std::function<void(Format, io::Output&)>& write) {
  // A wrong name or folder shows before any long work.
  std::vector<Format> formats(targets.size());
  std::transform(targets.begin(), targets.end(), formats.begin(), format_of);
  std::vector<std::unique_ptr<io::FileOutput>> outputs;
  outputs.reserve(targets.size());
  std::vector<Destination> destinations;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    outputs.push_back(io::open_output(targets[i].path, options));
    destinations.push_back({targets[i].path, formats[i], outputs[i]->destination()});
  }
  check_nothing_is_lost(subject, destinations, options);
  for (std::size_t i = 0; i < targets.size(); ++i) {
    write(formats[i], *outputs[i]);
    outputs[i]->finish();
  }
  check_cancelled(options);
  for (const auto& output : outputs) output->publish();
}

}  // namespace frond
