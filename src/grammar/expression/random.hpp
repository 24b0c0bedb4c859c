// Randomness keyed by position. A module's key follows from the seed and its path in the derivation tree, and each
// choice from a key and a purpose, so all passes, threads and generations agree.
// Users store seeds: no function or constant here may ever change its result.
#pragma once

#include <cstdint>

namespace frond::grammar {

using Key = std::uint64_t;

/// What a random number is for. Switching one kind of choice on does not reshuffle the others.
/// The values only have to differ in many bits: they are hexadecimal digits of pi.
enum class Purpose : std::uint64_t {
  axiom = 0x243F6A8885A308D3,
  rule = 0x13198A2E03707344,
  expression = 0xA4093822299F31D0,
  interpretation = 0x082EFA98EC4E6C89,
  turn = 0x452821E638D01377,
  step = 0xBE5466CF34E90C6C,
  stamp = 0xC0AC29B7C97C50DD,
  constant = 0x3F84D5B5B5470917
};

/// A bijection that spreads every bit over all the others. The multipliers are those of David Stafford's Mix13.
constexpr Key mix(Key x) {
  x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27U)) * 0x94D049BB133111EB;
  return x ^ (x >> 31U);
}

/// Output `index` of the SplitMix64 generator that starts at `parent`. Its step is 2^64 over the golden ratio.
constexpr Key child_key(Key parent, std::uint64_t index) { return mix(parent + (index + 1) * 0x9E3779B97F4A7C15); }

constexpr Key key_for(Key key, Purpose purpose) { return mix(key ^ static_cast<std::uint64_t>(purpose)); }

/// In [0, 1), from the top 53 bits, which is all that a double holds.
constexpr double uniform(Key key) { return static_cast<double>(static_cast<std::int64_t>(key >> 11U)) * 0x1p-53; }

constexpr double uniform(Key key, Purpose purpose) { return uniform(key_for(key, purpose)); }

}  // namespace frond::grammar
