// Turning the bytes of a text file, as people save them, into UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace frond::io {

/// UTF-8 with or without a BOM, UTF-16 or Windows-1252, with any line ends, as well-formed UTF-8 with "\n".
/// Throws, naming `file`, when the bytes are not text.
std::string decode_text(std::string_view bytes, const std::string& file);

}  // namespace frond::io
