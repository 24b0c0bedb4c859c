#include "web/variants.hpp"

#include <cassert>
#include <cmath>
#include <map>
#include <tuple>

#include "layout/routes/subtree_cache.hpp"

namespace frond::web {
namespace {

/// Sizes that were reached by the same factors in another order differ in their last bits.
double size_class(double size) {
  constexpr double classes_per_doubling = 1e7;
  return std::round(std::log2(size) * classes_per_doubling);
}

/// Equal for the occurrences of one variant: the subtree, its scale, its width and what decides its colours.
using VariantKey = std::tuple<std::uint32_t, double, double, double>;

/// Equal for occurrences of a subtree that one motif can colour.
double color_class(const turtle::PlacedSubtree& placed, const layout::ColorMap& color_map, bool by_depth) {
  const turtle::Placement& placement = placed.placement;
  if (solid_color(placed, color_map) >= 0) return infinity;    // Each copy names its own colour.
  if (!color_map.steady(placed)) return -1 - placement.order;  // No other is like it.
  return by_depth ? placement.ink.depth : color_map(placement.ink, placement.order);
}

/// Puts the variants in the order of their keys. Those start with the subtree, so children come first.
std::vector<Variant> children_first(std::vector<Variant> found, const std::map<VariantKey, std::uint32_t>& known) {
  assert(found.size() == known.size());
  std::vector<Variant> sorted;
  std::vector<std::uint32_t> ranks(found.size());
  for (const auto& [key, index] : known) {
    ranks[index] = static_cast<std::uint32_t>(sorted.size());
    sorted.push_back(std::move(found[index]));
    for (std::uint32_t& child : sorted.back().children) child = child == Variant::none ? child : ranks[child];
  }
  return sorted;
}

}  // namespace

std::int32_t solid_color(const turtle::PlacedSubtree& placed, const layout::ColorMap& color_map) {
  if (placed.subtree->marks > placed.subtree->segments || !color_map.uniform(placed)) return -1;
  return color_map(placed.last_ink(), placed.placement.order);
}

std::vector<double> subtree_weights(const layout::Figure& figure) {
  constexpr double stamp_weight = 8;  // Its element is about as long as so many points.
  const turtle::Table& table = figure.table.value();
  const layout::IsSingleMark is_single(figure);
  std::vector<double> weights;
  for (const turtle::Subtree& subtree : table.subtrees) {
    double weight = 0;
    for (const turtle::Child& child : table.children_of(subtree)) weight += weights[child.subtree];
    if (is_single(subtree)) weight = subtree.stamp >= 0 ? stamp_weight : 1;
    weights.push_back(weight);
  }
  return weights;
}

std::vector<Variant> variants_of(const layout::Figure& figure, const layout::Fit& fit, std::span<const double> weights,
                                 double least) {
  constexpr std::size_t most_children = 500'000;  // With more, too little repeats for motifs to pay.
  constexpr double least_scale = 1e-100;          // The map of a copy divides by the square of it.
  const layout::ColorMap color_map(figure);
  const bool by_depth = figure.system.settings.color_by == grammar::ColorBy::depth;
  std::vector<Variant> found;
  std::map<VariantKey, std::uint32_t> known;
  const auto find = [&](const turtle::PlacedSubtree& placed) {
    const double width = placed.subtree->relative_widths.empty() ? 0 : size_class(fit.widths(placed.placement.ink));
    const VariantKey key{placed.index(), size_class(placed.scale()), width, color_class(placed, color_map, by_depth)};
    const auto [entry, added] = known.try_emplace(key, static_cast<std::uint32_t>(found.size()));
    if (added) found.push_back({placed, weights[placed.index()], {}});
    return entry->second;
  };

  find(placed_root(figure.table.value(), fit.page));
  std::size_t children = 0;
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows as it is walked.
  for (std::size_t i = 0; i < found.size(); ++i) {
    const turtle::PlacedSubtree parent = found[i].placed;
    for (std::uint32_t position = 0; position < parent.subtree->count; ++position) {
      if (++children > most_children) return {};
      const turtle::PlacedSubtree child = parent.child(position);
      const bool listed = weights[child.index()] >= least && child.scale() > least_scale;
      const std::uint32_t variant = listed ? find(child) : Variant::none;
      found[i].children.push_back(variant);
    }
  }
  return children_first(std::move(found), known);
}

}  // namespace frond::web
