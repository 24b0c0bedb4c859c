// Reading a source that may be a grammar, or a far larger SVG with one inside.
#pragma once

#include <string>

#include "frond/grammar.hpp"

namespace frond::importing {

/// `path` is a file of any kind, or "-". It is read once, from its start, so it may be a pipe.
Source read_source_file(const std::string& path, const LoadOptions& options);

/// Whether `read_source_file` would take this regular file for an SVG.
bool holds_svg(const std::string& path);

}  // namespace frond::importing
