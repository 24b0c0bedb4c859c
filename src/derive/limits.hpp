// Refusals of work that is too large. Each names its limit and the flag that lifts it.
#pragma once

#include <string>

#include "frond/options.hpp"

namespace frond::derive {

/// How well a size is known.
enum class Known { exactly, about, at_least };

/// `detail_helps`: the grammar is of the kind that `--detail` draws without expanding.
[[noreturn]] void refuse_segments(double count, Known known, const Options& options, bool detail_helps = false);

/// `count` is how many segments the stamps so far count as.
[[noreturn]] void refuse_curves(double count, const Options& options);

[[noreturn]] void refuse_symbols(double count, Known known, const Options& options);

/// `why` says what must be held, and ends where the count goes: "context rules keep the whole word in memory, which
/// has".
[[noreturn]] void refuse_stored(const std::string& why, double count, Known known, const Options& options,
                                const char* advice = "");

}  // namespace frond::derive
