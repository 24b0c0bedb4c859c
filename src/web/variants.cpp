#include "web/variants.hpp"

#include <map>

namespace frond::web {
namespace {

/// Sizes that were reached by the same factors in another order differ in their last bits.
double size_class(double size) { return std::round(std::log2(size) * 1e7); }

}  // namespace

std::int32_t solid_color(const turtle::Table& table, const layout::Colorist& colorist, std::uint32_t subtree,
                         const turtle::Placement& placement) {
  const turtle::Subtree& shape = table.subtrees[subtree];
  if (shape.marks > shape.segments || !colorist.uniform(shape, placement)) return -1;
  return colorist(placement.ink.then(shape.ink, table.colors), placement.order);
}

std::vector<double> subtree_weights(const layout::Figure& figure) {
  constexpr double stamp_weight = 8;
  const turtle::Table& table = figure.table.value();
  const bool merged = figure.options.merge && figure.system.settings.color_by != grammar::ColorBy::order;
  std::vector<double> weights;
  for (const turtle::Subtree& subtree : table.subtrees) {
    double weight = 0;
    for (const turtle::Branch& branch : table.branches_of(subtree)) weight += weights[branch.subtree];
    weights.push_back(subtree.stamp >= 0                                   ? stamp_weight
                      : subtree.count == 0 || (subtree.straight && merged) ? 1
                                                                           : weight);
  }
  return weights;
}

std::vector<Variant> variants_of(const layout::Figure& figure, const layout::Fit& fit, std::span<const double> weights,
                                 double least) {
  constexpr std::size_t most_branches = 500'000;
  const turtle::Table& table = figure.table.value();
  const layout::Colorist colorist(figure);
  const bool by_depth = figure.system.settings.color_by == grammar::ColorBy::depth;
  const auto key_of = [&](std::uint32_t index, const turtle::Placement& placement) {
    const turtle::Subtree& subtree = table.subtrees[index];
    const double color = solid_color(table, colorist, index, placement) >= 0 ? infinity
                         : !colorist.steady(subtree, placement)              ? -1 - placement.order
                         : by_depth                                          ? placement.ink.depth
                                                                             : colorist(placement.ink, placement.order);
    const double width = subtree.relative_widths.empty() ? 0 : size_class(fit.widths(placement.ink));
    return std::tuple(index, size_class(length(placement.axis)), width, color);
  };

  // The key starts with the subtree, so the map's order has children first.
  std::vector<Variant> found;
  std::map<decltype(key_of(0, {})), std::uint32_t> known;
  const auto find = [&](std::uint32_t index, const turtle::Placement& placement) {
    const auto [entry, added] = known.try_emplace(key_of(index, placement), static_cast<std::uint32_t>(found.size()));
    if (added) found.push_back({index, placement, weights[index], {}});
    return entry->second;
  };
  find(table.root(), fit.page.then(table.start, table.colors));
  std::size_t branches = 0;
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows as it is walked.
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const turtle::Branch& branch : table.branches_of(table.subtrees[found[i].subtree])) {
      if (++branches > most_branches) return {};
      const turtle::Placement placement = found[i].placement.then(branch.placement, table.colors);
      const bool listed = weights[branch.subtree] >= least && length(placement.axis) > 1e-100;
      const std::uint32_t child = listed ? find(branch.subtree, placement) : Variant::none;
      found[i].children.push_back(child);
    }
  }

  std::vector<Variant> sorted;
  std::vector<std::uint32_t> ranks(found.size());
  for (const auto& [key, index] : known) {
    ranks[index] = static_cast<std::uint32_t>(sorted.size());
    sorted.push_back(std::move(found[index]));
    for (std::uint32_t& child : sorted.back().children) child = child == Variant::none ? child : ranks[child];
  }
  return sorted;
}

}  // namespace frond::web
