// The way in for every dialect: bytes to text, and text to lines of `.lsys`.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frond/grammar.hpp"
#include "grammar/listing.hpp"
#include "grammar/statement.hpp"

namespace frond::grammar {

/// Tells the dialect, unless the options name it, and translates. Lines that are `.lsys` already pass unchanged.
Listing translate(const Source& source, const LoadOptions& options);

/// A line with which a text says what `--dialect lsys` would.
inline constexpr std::string_view lsys_declaration = "dialect: lsys";

/// Whether `text`, which is `.lsys`, means the same when its dialect has to be told from its content.
bool is_recognised_as_lsys(const std::string& text);

/// Translates the lines that stand for the flag `source.name`, as if they stood in a file with `statements`.
Listing translate_flag(const Source& source, std::span<const Statement> statements, const LoadOptions& options);

/// The entries of a Fractint file. Empty for any other text.
std::vector<Entry> list_entries(const Source& source);

}  // namespace frond::grammar
