// The table's subtrees, told apart by all that changes their look on the page. They are found by a breadth-first search
// from the root that visits each variant once, so the cost follows the number of variants, not the word.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layout/routes/look_resolver.hpp"
#include "turtle/table/walk.hpp"

namespace frond::web {

/// A subtree at one scale and in one ink. Its occurrences differ only by turns, mirrors and shifts, and
/// by their colour if it is solid.
struct Variant {
  static constexpr std::uint32_t none = ~0U;

  turtle::PlacedSubtree placed;         ///< One occurrence on the page.
  double weight;                        ///< About how many points it takes to write out.
  std::vector<std::uint32_t> children;  ///< For each child: its variant, or `none` when it is too light to list.
};

/// The palette index of a subtree that has only lines, all of one colour. Otherwise -1.
std::int32_t solid_color(const turtle::PlacedSubtree& placed, const layout::ColorMap& color_map);

/// For each subtree, about how many points it takes to write out.
std::vector<double> subtree_weights(const layout::Figure& figure);

/// Those of at least `least` weight, with children first and the whole drawing last. Empty when they are too many.
std::vector<Variant> variants_of(const layout::Figure& figure, const layout::Fit& fit, std::span<const double> weights,
                                 double least);

}  // namespace frond::web
