// Which options go with which formats. The answers and the messages come from the table of formats.
#pragma once

#include <span>
#include <string>

#include "frond/render.hpp"
#include "grammar/system.hpp"

namespace frond::exporting {

/// ".svg, .svgz or .pdf", with all formats.
std::string listed_extensions();

/// Throws, or warns, when options contradict others, apply to none of the formats, or ask one of them for too much.
/// A preview has no format.
void check_formats(const grammar::System& system, const Options& options, std::span<const Format> formats);

/// Throws unless the formats can hold a sheet, and a sheet can obey the options.
void check_sheet_formats(const Options& options, std::span<const Format> formats);

}  // namespace frond::exporting
