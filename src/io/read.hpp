// Reading text files as people save them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace frond::io {

/// The bytes of a file; "-" is standard input. Throws Error::Kind::io, or Error::Kind::limit past `max_size`.
std::string read_file(const std::filesystem::path& path, std::uint64_t max_size);

/// UTF-8 with or without a BOM, UTF-16 or Windows-1252, with any line ends, as well-formed UTF-8 with "\n".
/// Throws, naming `file`, when the bytes are not text.
std::string decode_text(std::string_view bytes, const std::string& file);

}  // namespace frond::io
