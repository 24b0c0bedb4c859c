#include "layout/routes/subtree_cache.hpp"

#include <array>
#include <cassert>
#include <cmath>

namespace frond::layout {
namespace {

/// Each look of an entry is resolved anew for every copy, so an entry with more would save little.
constexpr std::size_t most_entry_looks = 128;

/// Widths that were reached by the same factors in another order differ in their last bits.
bool alike(const turtle::Ink& a, const turtle::Ink& b) {
  constexpr double width_rounding = 1e-12;
  const bool same_width = std::abs(a.width - b.width) <= width_rounding * a.width && a.width_set == b.width_set;
  return same_width && a.color == b.color && a.color_set == b.color_set && a.depth == b.depth;
}

}  // namespace

SubtreeCache::SubtreeCache(const Figure& figure, const Fit& fit)
    : is_single(figure), by_depth_(figure.system.settings.color_by == grammar::ColorBy::depth) {
  // Recording costs one drawing, so it pays from the third use on.
  constexpr double fewest_uses = 3;
  // 400,000 points are 6 MB. A zoom shows few of the subtrees, so less is spent on them.
  const std::size_t most_points = fit.scene.clip ? 50'000 : 400'000;

  const turtle::Table& table = figure.table.value();
  entries_.resize(table.subtrees.size());
  std::vector<double> uses(entries_.size());
  uses.back() = 1;
  std::size_t points = 0;
  // Parents come first, so that the uses of a subtree are all counted when its turn comes.
  for (std::size_t index = entries_.size(); index-- > 0;) {
    const turtle::Subtree& subtree = table.subtrees[index];
    if (uses[index] == 0 || is_single(subtree)) continue;
    if (uses[index] >= fewest_uses && subtree.marks <= most_marks && points < most_points) {
      Entry entry = record({&table, &subtree, {}}, figure.options.merge);
      points += entry.paths.points.size();
      if (entry.inks.size() <= most_entry_looks) entries_[index] = std::make_unique<Entry>(std::move(entry));
    }
    if (entries_[index]) continue;
    for (const turtle::Child& child : table.children_of(subtree)) uses[child.subtree] += uses[index];
  }
}

SubtreeCache::Entry SubtreeCache::record(const turtle::PlacedSubtree& whole, bool merge) const {
  constexpr double point_rounding = 1e-11;  // As a share of the subtree's size.
  Entry entry;
  Polylines lines(entry.paths, point_rounding * whole.subtree->radius, merge);
  turtle::walk(whole, [&](const turtle::PlacedSubtree& placed) {
    if (!is_single(*placed.subtree)) return turtle::Next::enter;
    record_mark(placed, entry, lines);
    return turtle::Next::skip;
  });
  lines.end();
  return entry;
}

void SubtreeCache::record_mark(const turtle::PlacedSubtree& mark, Entry& entry, Polylines& lines) const {
  const int stamp = mark.subtree->stamp;
  turtle::Ink ink = mark.last_ink();
  if (!by_depth_) ink.depth = 0;
  const auto matches = [&](std::uint32_t i) {
    return alike(entry.inks[i], ink) && entry.paths.looks[i].stamp == stamp;
  };
  std::uint32_t look = 0;
  while (look < entry.inks.size() && !matches(look)) ++look;
  if (look == entry.inks.size()) {
    if (look > most_entry_looks) return;  // The entry will be thrown away.
    entry.inks.push_back(ink);
    entry.paths.looks.push_back({.stamp = stamp});
  }
  if (stamp < 0) return lines.line(mark.placement.at, mark.end(), look);
  lines.end();
  entry.paths.add(std::array{mark.placement.at, mark.end()}, look, false);
}

/// Gives up, having drawn nothing, when some of the entry is invisible here.
bool SubtreeCache::replay(const Entry& entry, const turtle::PlacedSubtree& placed, BatchBuilder& batch) {
  assert(entry.inks.size() <= most_entry_looks);
  std::array<std::uint32_t, most_entry_looks> looks;
  for (std::size_t i = 0; i < entry.inks.size(); ++i) {
    looks[i] = batch.looks(entry.paths.looks[i].stamp, placed.ink_of(entry.inks[i]), placed.placement.order);
    if (looks[i] == LookResolver::invisible) return false;
  }
  batch.lines.append(entry.paths, placed.placement.affine(), std::span(looks).first(entry.inks.size()));
  return true;
}

void SubtreeCache::draw(const turtle::PlacedSubtree& whole, BatchBuilder& batch) const {
  turtle::walk(whole, [&](const turtle::PlacedSubtree& placed) {
    const turtle::Subtree& subtree = *placed.subtree;
    const turtle::Placement& placement = placed.placement;
    if (subtree.stamp >= 0) {
      batch.stamp(subtree.stamp, placement.at, placed.end(), placed.last_ink(), placement.order);
      return turtle::Next::skip;
    }
    if (is_single(subtree)) {
      batch.line(placement.at, placed.end(), placed.last_ink(), placement.order);
      return turtle::Next::skip;
    }
    const Entry* entry = entries_[placed.index()].get();
    const bool drawn = entry != nullptr && batch.looks.color_map.steady(placed) && replay(*entry, placed, batch);
    return drawn ? turtle::Next::skip : turtle::Next::enter;
  });
}

}  // namespace frond::layout
