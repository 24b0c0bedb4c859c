// A grammar that has been derived and measured, and is ready for any page.
#pragma once

#include <optional>

#include "derive/derivation.hpp"
#include "turtle/table/table.hpp"

namespace frond::layout {

/// The share of the progress bar that measuring takes on the general path.
inline constexpr double measuring_share = 0.4;

/// Tests hold the fast paths to the general one by asking for it.
enum class Route { fastest, general };

struct Figure {
  /// Both must outlast it.
  Figure(const grammar::System& grammar, const Options& run, Route route = Route::fastest);

  /// Of centre lines and polygons, or of the stamps when there are only those.
  Box bounds() const { return measures.bounds.empty() ? measures.reach.at(0) : measures.bounds; }
  bool has_ink() const { return !measures.reach.empty(); }

  const grammar::System& system;
  const Options& options;
  derive::Derivation derivation;
  turtle::Commands commands;
  std::optional<turtle::Table> table;
  turtle::Measures measures;
  mutable bool warned_of_blank = false;  ///< A figure may be drawn several times.
};

}  // namespace frond::layout
