// How large a context-free derivation will be, from deriving a bounded sample of each generation.
//
// The method is sequential Monte Carlo with stratified resampling: each sample stands for a weight of modules, and when
// a kind has too many samples, neighbours are merged into one. The cost is linear in the iterations, however long the
// word. The result is exact if nothing was merged. Otherwise it can miss parameters that are rare but grow much.
#pragma once

#include <vector>

#include "derive/decomposition_sampler.hpp"
#include "derive/graph.hpp"
#include "derive/limits.hpp"

namespace frond::derive {

struct Forecast {
  /// More than any piece holds, and far from overflowing a float.
  static constexpr double large_work = 1e12;

  Size size;
  Known known = Known::exactly;

  /// By remaining depth and kind: how many modules a walk is likely to pass below one. It steers only where the
  /// work is cut into pieces. Deeper subtrees than it lists are taken to be large.
  std::vector<std::vector<float>> work;
};

/// Cuts are not followed, so with them it may be too high. Without them, it refuses a repeat or a decomposition that
/// is past the limits of `use` by itself.
Forecast forecast(const System& system, int iterations, const Options& options, Use use);

}  // namespace frond::derive
