#include "cli/formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "frond/render.hpp"

namespace frond::cli {

std::string_view format_choices() {
  static const std::string choices = [] {
    std::vector<std::string_view> names;
    for (const FormatInfo& format : output_formats()) names.push_back(format.name);
    return fmt::format("{}", fmt::join(names, "|"));
  }();
  return choices;
}

std::vector<std::string> sheet_format_labels() {
  std::vector<std::string> labels;
  for (const FormatInfo& format : output_formats()) {
    const bool listed = std::find(labels.begin(), labels.end(), format.label) != labels.end();
    if (format.holds_sheet && !listed) labels.emplace_back(format.label);
  }
  return labels;
}

}  // namespace frond::cli
