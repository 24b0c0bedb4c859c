// Where a drawing goes, and in which format.
#pragma once

#include <vector>

#include "cli/request.hpp"

namespace frond::cli {

/// The targets of -o and --format, each with its format; standard output when there is no -o. Refuses a name that
/// tells no format, and binary data for a terminal.
std::vector<Target> targets_of(const Request& request);

bool is_terminal(const Target& target);

/// Refuses when standard output is redirected to `input`. The library checks only the files that it writes itself.
void check_not_printing_to(const std::filesystem::path& input);

}  // namespace frond::cli
