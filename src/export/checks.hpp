// Which options go with which formats. The answers and the messages come from the table of formats.
#pragma once

#include <span>
#include <string>

#include "frond/render.hpp"

namespace frond::exporting {

/// ".svg, .svgz or .pdf", with all formats.
std::string listed_extensions();

/// Throws, or warns, when options for the web contradict others, or apply to none of the formats. A preview has none.
void check_web_options(const Options& options, std::span<const Format> formats);

/// Throws unless the format can hold a sheet.
void check_sheet_format(Format format);

/// Throws when an option is set that a sheet cannot obey.
void check_sheet_options(const Options& options);

}  // namespace frond::exporting
