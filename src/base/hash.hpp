// Hashing for small caches. Stored seeds do not depend on it.
#pragma once

#include <cstdint>

namespace frond {

/// A number of so many `bits`, from 1 to 32: the top of the product with 2^64 divided by the golden ratio.
constexpr std::uint32_t fibonacci_hash(std::uint64_t key, unsigned bits) {
  return static_cast<std::uint32_t>(key * 0x9E3779B97F4A7C15 >> (64 - bits));
}

}  // namespace frond
