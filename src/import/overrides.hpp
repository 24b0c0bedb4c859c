// The settings, parameters and rules of LoadOptions, as changes to a source's statements.
#pragma once

#include <vector>

#include "frond/grammar.hpp"
#include "grammar/statement.hpp"

namespace frond::importing {

/// Writes the overrides of `options` into the statements, each in place of the one it overrides.
void apply_overrides(std::vector<grammar::Statement>& statements, const LoadOptions& options);

}  // namespace frond::importing
