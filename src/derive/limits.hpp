// Refusals of work that is too large. Each names its limit and the flag that lifts it.
#pragma once

#include <cstdint>
#include <string>

#include "frond/error.hpp"
#include "frond/options.hpp"

namespace frond::derive {

/// How well a size is known.
enum class Known { exactly, about, at_least };

/// An estimate is refused only when it is past the limit by this factor. If it is right, the walk itself stops there.
inline constexpr double estimate_slack = 1.5;

/// `detail_helps`: the grammar is of the kind that `--detail` draws without expanding.
[[noreturn]] void refuse_segments(double count, Known known, const Options& options, bool detail_helps = false);

/// `count` is how many segments the stamps so far count as.
[[noreturn]] void refuse_curves(double count, const Options& options);

[[noreturn]] void refuse_symbols(double count, Known known, const Options& options);

/// `why` says what must be held, and ends where the count goes: "context rules keep the whole word in memory, which
/// has".
[[noreturn]] void refuse_stored(const std::string& why, double count, Known known, const Options& options,
                                const char* advice = "");

/// A repeat or a decomposition rule that passes a limit by itself.
struct Culprit {
  Place place;
  bool is_repeat;
};

/// `would` says what it would do, with `{}` for the count: "draw {} segments".
[[noreturn]] void refuse_at(const Culprit& culprit, const char* would, double count, Known known, std::uint64_t limit,
                            const char* flag);

}  // namespace frond::derive
