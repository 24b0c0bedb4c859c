// What typesetters and word processors make of plain characters.
#pragma once

#include <string>
#include <string_view>

namespace frond::grammar {

/// No-break and other odd spaces become plain ones, and invisible characters go.
std::string plain_spaces(std::string_view text);

/// Minus signs, dashes, arrows, quotes and full-width forms become the ASCII they stand for. The arrow `→` stays.
std::string plain_signs(std::string_view text);

/// In expressions, `×`, `÷` and `≤` become operators and degree signs go. With `depth` 0 the text is a word, whose
/// expressions are in parentheses; with 1 all of it is an expression.
std::string plain_operators(std::string_view text, int depth);

}  // namespace frond::grammar
