// The public view of the table of formats.
#include <algorithm>
#include <vector>

#include "base/text.hpp"
#include "export/formats.hpp"
#include "frond/render.hpp"

namespace frond {

std::span<const FormatInfo> output_formats() {
  static const std::vector<FormatInfo> all = [] {
    std::vector<FormatInfo> infos;
    for (const exporting::FormatRow& row : exporting::format_rows()) {
      infos.push_back({.format = row.format,
                       .name = row.name,
                       .label = row.label,
                       .binary = row.binary,
                       .implies_plot = row.implies_plot,
                       .holds_sheet = row.write_sheet != nullptr,
                       .extension = row.usual_extension(),
                       .purpose = row.purpose,
                       .options = row.options});
    }
    return infos;
  }();
  return all;
}

const FormatInfo& format_info(Format format) {
  const exporting::FormatRow& row = exporting::format_row(format);  // It checks the range.
  return output_formats()[static_cast<std::size_t>(row.format)];
}

std::optional<Format> format_named(std::string_view name) {
  if (name.empty()) return std::nullopt;
  const std::string lowered = lower(name);
  for (const exporting::FormatRow& row : exporting::format_rows()) {
    const std::vector<std::string_view> extensions = split(row.extensions, ' ');
    if (lowered == row.name || std::count(extensions.begin(), extensions.end(), lowered) > 0) return row.format;
  }
  return std::nullopt;
}

}  // namespace frond
