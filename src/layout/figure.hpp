// A grammar that has been derived and measured, and is ready for any page.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "branch/tree.hpp"
#include "derive/derivation.hpp"
#include "turtle/table/table.hpp"

namespace frond::layout {

/// The share of the progress bar that measuring takes on the general route.
inline constexpr double measuring_share = 0.4;

/// `--max-word`, but few enough that the 32-bit indices of `Path` have room to spare.
inline std::uint64_t most_points_held(const Options& options) {
  return std::min<std::uint64_t>(options.max_word, 1U << 30U);
}

/// Tests hold the fast routes to the general one by asking for it.
enum class Route { fastest, general };

struct Figure {
  /// Both must outlast it.
  Figure(const grammar::System& grammar, const Options& run, Route route = Route::fastest);

  /// Of centre lines and polygons, or of the stamps when there are only those.
  Box bounds() const { return measures.bounds.empty() ? measures.extents.at(0) : measures.bounds; }
  bool has_ink() const { return !measures.extents.empty(); }

  const grammar::System& system;
  const Options& options;
  derive::Derivation derivation;
  turtle::Commands commands;
  std::optional<turtle::Table> table;
  std::optional<branch::Tree> tree;  ///< With the branch settings. There is then no table.
  turtle::Measures measures;
  mutable bool warned_of_blank = false;  ///< A figure may be drawn several times.
};

}  // namespace frond::layout
