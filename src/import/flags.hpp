// The text of a flag as statements. It takes the way of a file's lines, through the loader and the comment cutter.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "grammar/statement.hpp"

namespace frond::importing {

using grammar::Statement;

/// Each reads as if the flag stood in a file with `statements`.
Statement read_setting_flag(const std::string& name, const std::string& value, std::span<const Statement> statements,
                            const LoadOptions& options);
Statement read_let_flag(const std::string& name, const std::string& value, std::span<const Statement> statements,
                        const LoadOptions& options);

/// All of `options.rules`, with their comments.
std::vector<Statement> read_rule_flags(std::span<const Statement> statements, const LoadOptions& options);

}  // namespace frond::importing
