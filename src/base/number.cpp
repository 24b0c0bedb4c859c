// Fixed-point formatting. A number is first rounded to whole ticks, so printing it is integer work and the same on
// every platform. Up to eight digits are converted at once in one 64-bit word (SWAR, SIMD within a register).
#include "base/number.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <charconv>
#include <cmath>
#include <cstring>

namespace frond {
namespace {

constexpr std::uint64_t most_short_ticks = 99'999'999;
constexpr int most_short_decimals = 7;

/// The eight digits of `value`, one to a byte, with the highest in the lowest byte. It halves the number three
/// times, dividing all parts at once by multiplying with a reciprocal: 10,486 / 2^20 is exact as 1/100 below 10,000,
/// and 103 / 2^10 as 1/10 below 100.
std::uint64_t spread_digits(std::uint64_t value) {
  const std::uint64_t fours = value / 10'000 | (value % 10'000) << 32U;
  const std::uint64_t hundreds = (fours * 10'486 >> 20U) & 0x0000007F0000007F;
  const std::uint64_t twos = hundreds | (fours - hundreds * 100) << 16U;
  const std::uint64_t tens = (twos * 103 >> 10U) & 0x000F000F000F000F;
  return tens | (twos - tens * 10) << 8U;
}

/// For a number of up to eight digits. The lengths of coordinates vary at random, so it does not branch.
char* put_short(char* out, std::uint64_t ticks, int decimals, LeadingZero zero) {
  assert(ticks >= 1 && ticks <= most_short_ticks && decimals >= 1 && decimals <= most_short_decimals);
  const std::uint64_t digits = spread_digits(ticks);
  const std::uint64_t text = digits | 0x3030303030303030;  // Adds '0' to each byte.
  const int whole = 8 - decimals;
  const int leading = std::min(std::countr_zero(digits) / 8, zero == LeadingZero::keep ? whole - 1 : whole);
  const int fraction = std::max(0, decimals - std::countl_zero(digits) / 8);
  const std::uint64_t before = text >> (8 * leading);
  const std::uint64_t after = text >> (8 * whole) << 8U | '.';
  std::memcpy(out, &before, sizeof before);
  out += whole - leading;
  std::memcpy(out, &after, sizeof after);
  return out + fraction + (fraction > 0 ? 1 : 0);
}

}  // namespace

double ticks_per_unit(int decimals) {
  double ticks = 1;
  for (int i = 0; i < decimals; ++i) ticks *= 10;
  return ticks;
}

char* put_ticks(char* out, std::int64_t ticks, int decimals, LeadingZero zero) {
  *out = '-';
  out += ticks < 0 ? 1 : 0;
  std::uint64_t rest = ticks < 0 ? 0 - static_cast<std::uint64_t>(ticks) : static_cast<std::uint64_t>(ticks);
  const bool is_short = rest >= 1 && rest <= most_short_ticks && decimals >= 1 && decimals <= most_short_decimals;
  if (std::endian::native == std::endian::little && is_short) return put_short(out, rest, decimals, zero);
  for (; decimals > 0 && rest % 10 == 0; --decimals) rest /= 10;
  char* const end = std::to_chars(out, out + longest_number - 4, rest).ptr;
  if (decimals == 0) return end;
  if (end - out > decimals) {
    for (int i = 0; i < decimals; ++i) end[-i] = end[-i - 1];
    end[-decimals] = '.';
    return end + 1;
  }
  if (zero == LeadingZero::keep) *out++ = '0';
  *out++ = '.';
  for (int i = decimals; i-- > 0; rest /= 10) out[i] = static_cast<char>('0' + rest % 10);
  return out + decimals;
}

std::string number(double value, int decimals, LeadingZero zero) {
  constexpr double most_ticks = 1e15;  // A double holds every whole number up to here.
  while (decimals > 0 && std::abs(value) * ticks_per_unit(decimals) > most_ticks) --decimals;
  const std::int64_t ticks = round_ticks(std::clamp(value * ticks_per_unit(decimals), -most_ticks, most_ticks));
  std::array<char, longest_number> text{};
  return {text.data(), put_ticks(text.data(), ticks, decimals, zero)};
}

std::string significant(double value, int digits, LeadingZero zero) {
  const double magnitude = std::floor(std::log10(std::clamp(std::abs(value), 1e-20, 1e20)));
  return number(value, std::clamp(digits - 1 - static_cast<int>(magnitude), 0, 15), zero);
}

}  // namespace frond
