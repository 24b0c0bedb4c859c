// Writing several files all or not at all.
#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "api/access.hpp"
#include "api/overwrite.hpp"
#include "base/fail.hpp"
#include "export/checks.hpp"
#include "io/file_output.hpp"

namespace frond {

Format api::format_of(const Target& target) {
  if (target.format) return *target.format;
  if (target.path == "-") return Format::svg;
  const std::string extension = target.path.extension().string();
  const std::optional<Format> format = format_named(extension.empty() ? "" : extension.substr(1));
  if (!format) {
    fail(Error::Kind::usage, fmt::format("cannot tell the format of '{}' from its name", target.path.string()),
         fmt::format("end it in {}, or name the format", exporting::listed_extensions()));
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
