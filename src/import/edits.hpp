// Changing one value in the text of a source, and no other byte of it.
#pragma once

#include <string>
#include <vector>

namespace frond::importing {

/// The texts that might give the setting or the `let` this value, likeliest first. They are guesses, made as if `text`
/// were `.lsys`: its dialect may read them otherwise, so the caller must parse one before it trusts it.
std::vector<std::string> texts_with_setting(const std::string& text, const std::string& name, const std::string& value);
std::vector<std::string> texts_with_parameter(const std::string& text, const std::string& name,
                                              const std::string& value);

}  // namespace frond::importing
