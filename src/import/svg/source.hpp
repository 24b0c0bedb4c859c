// Finding the grammar that an SVG file carries in its metadata. export/svg/metadata.hpp writes it.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "frond/grammar.hpp"
#include "io/gunzip.hpp"

namespace frond::importing {

/// The XML namespace of the element that holds the grammar, and the version of its format.
inline constexpr std::string_view source_namespace = "urn:frond:source";
inline constexpr int source_version = 1;

/// Whether a file that starts with these bytes is XML or HTML, plain or gzipped, and so is no grammar itself.
bool starts_like_svg(std::string_view bytes);

/// The grammar in an SVG or gzipped SVG of any size, read only as far as need be. Throws, naming `file`, when there
/// is none, or it is damaged, too new or over `max_file_size`.
std::string grammar_in_svg(const io::NextBytes& next, const std::string& file, const LoadOptions& options);

/// The same, for a file in memory.
std::string grammar_in_svg(std::string_view bytes, const std::string& file, const LoadOptions& options);

}  // namespace frond::importing
