// The library's formats, as the help names them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frond::cli {

/// "svg|svgz|pdf", with all formats. The text lasts as long as the program.
std::string_view format_choices();

/// Of the formats that hold a sheet, each once.
std::vector<std::string> sheet_format_labels();

}  // namespace frond::cli
