// The one number formatter of all writers: no locale, no exponent, no trailing zeros.
// Positions are rounded to whole ticks first and subtracted afterwards, so relative steps never drift.
#pragma once

#include <bit>
#include <cstdint>
#include <string>

namespace frond {

/// No number takes more bytes than this.
inline constexpr std::size_t longest_number = 24;

/// Ticks in a unit: ten to the power of `decimals` (0 to 15).
double ticks_per_unit(int decimals);

/// The nearest whole number, for values below 2^51 in size.
inline std::int64_t round_ticks(double value) {
  // Adding 1.5 * 2^52 leaves the rounded value in the low bits. Unlike llround it is inlined, and vectorises.
  constexpr double shift = 6755399441055744.0;
  return static_cast<std::int64_t>(std::bit_cast<std::uint64_t>(value + shift) - std::bit_cast<std::uint64_t>(shift));
}

/// Whether a half is written "0.5" or ".5".
enum class LeadingZero : bool { drop, keep };

/// Writes `ticks` / 10^`decimals` and returns the end. It may use all of `longest_number` bytes as scratch.
char* put_ticks(char* out, std::int64_t ticks, int decimals, LeadingZero zero);

/// `value` rounded to at most `decimals` places.
std::string number(double value, int decimals, LeadingZero zero = LeadingZero::keep);

/// `value` rounded to at most `digits` significant digits, for widths and scales, which may be of any size.
std::string significant(double value, int digits, LeadingZero zero = LeadingZero::keep);

}  // namespace frond
