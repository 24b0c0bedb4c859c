#include "layout/routes/tiles.hpp"

namespace frond::layout {
namespace {

constexpr std::size_t most_tile_looks = 128;

/// Widths that were reached by the same factors in another order differ in their last bits.
bool alike(const turtle::Ink& a, const turtle::Ink& b) {
  return std::abs(a.width - b.width) <= 1e-12 * a.width && a.width_set == b.width_set && a.color == b.color &&
         a.color_set == b.color_set && a.depth == b.depth;
}

}  // namespace

Tiles::Tiles(const Figure& figure, const Fit& fit)
    : table_(figure.table.value()),
      straight_runs_(figure.options.merge && figure.system.settings.color_by != grammar::ColorBy::order),
      by_depth_(figure.system.settings.color_by == grammar::ColorBy::depth),
      tiles_(table_.subtrees.size()) {
  std::vector<double> uses(tiles_.size());
  uses.back() = 1;
  std::size_t points = 0;
  for (auto index = static_cast<std::uint32_t>(tiles_.size()); index-- > 0;) {
    const turtle::Subtree& subtree = table_.subtrees[index];
    if (uses[index] == 0 || is_single(subtree)) continue;
    if (uses[index] > 2 && subtree.marks <= largest && points < (fit.scene.clip ? 50'000 : 400'000)) {
      auto tile = std::make_unique<Tile>();
      Polylines lines(tile->paths, 1e-11 * subtree.radius, figure.options.merge);
      record(index, {}, *tile, lines);
      lines.end();
      points += tile->paths.points.size();
      if (tile->inks.size() <= most_tile_looks) tiles_[index] = std::move(tile);
    }
    if (tiles_[index]) continue;
    for (const turtle::Branch& branch : table_.branches_of(subtree)) uses[branch.subtree] += uses[index];
  }
}

void Tiles::record(std::uint32_t index, const turtle::Placement& placement, Tile& tile, Polylines& lines) const {
  const turtle::Subtree& subtree = table_.subtrees[index];
  if (!is_single(subtree)) {
    for (const turtle::Branch& branch : table_.branches_of(subtree)) {
      record(branch.subtree, placement.then(branch.placement, table_.colors), tile, lines);
    }
    return;
  }
  turtle::Ink ink = placement.ink.then(subtree.ink, table_.colors);
  if (!by_depth_) ink.depth = 0;
  std::uint32_t look = 0;
  while (look < tile.inks.size() && !(alike(tile.inks[look], ink) && tile.paths.looks[look].stamp == subtree.stamp))
    ++look;
  if (look == tile.inks.size()) {
    if (look > most_tile_looks) return;
    tile.inks.push_back(ink);
    tile.paths.looks.push_back({.stamp = subtree.stamp});
  }
  if (subtree.stamp < 0) return lines.line(placement.at, placement(subtree.end), look);
  lines.end();
  tile.paths.add(std::array{placement.at, placement(subtree.end)}, look, false);
}

/// Gives up, having drawn nothing, when some of the tile is invisible here.
bool Tiles::replay(const Tile& tile, const turtle::Placement& placement, std::int32_t colors, BatchBuilder& pen) {
  std::array<std::uint32_t, most_tile_looks> looks;
  for (std::size_t i = 0; i < tile.inks.size(); ++i) {
    looks[i] = pen.stylist(tile.paths.looks[i].stamp, placement.ink.then(tile.inks[i], colors), placement.order);
    if (looks[i] == Stylist::invisible) return false;
  }
  pen.lines.append(tile.paths, placement.affine(), std::span(looks).first(tile.inks.size()));
  return true;
}

void Tiles::draw(std::uint32_t index, const turtle::Placement& placement, BatchBuilder& pen) const {
  const turtle::Subtree& subtree = table_.subtrees[index];
  if (is_single(subtree)) {
    const turtle::Ink ink = placement.ink.then(subtree.ink, table_.colors);
    if (subtree.stamp >= 0) return pen.stamp(subtree.stamp, placement.at, placement(subtree.end), ink, placement.order);
    return pen.line(placement.at, placement(subtree.end), ink, placement.order);
  }
  const Tile* tile = tiles_[index].get();
  if (tile != nullptr && pen.stylist.colorist.steady(subtree, placement) &&
      replay(*tile, placement, table_.colors, pen))
    return;
  for (const turtle::Branch& branch : table_.branches_of(subtree))
    draw(branch.subtree, placement.then(branch.placement, table_.colors), pen);
}

Showing showing(const turtle::Subtree& subtree, const turtle::Placement& placement, const Fit& fit) {
  if (!fit.scene.clip) return Showing::all;
  const Point center = placement(subtree.center);
  const Box page = fit.scene.clip->grown(std::max(0.0, fit.widths(subtree, placement.ink).high) / 2 + fit.tolerance);
  Box box = Box{center.x, center.y, center.x, center.y}.grown(subtree.radius * length(placement.axis));
  if (page.overlaps(box) && !page.contains(box)) {
    box = {};
    for (const Point corner : subtree.hull) box.add(placement(corner));
    for (const Point corner : subtree.stamp_hull) box.add(placement(corner));
  }
  return page.contains(box) ? Showing::all : page.overlaps(box) ? Showing::part : Showing::nothing;
}

bool is_one_stroke(const turtle::Subtree& subtree, const turtle::Placement& placement, const Fit& fit,
                   const BatchBuilder& pen) {
  const turtle::Range widths = fit.widths(subtree, placement.ink);
  return subtree.strokes == 1 && subtree.marks == subtree.segments && widths.high - widths.low <= 1e-9 * widths.high &&
         pen.stylist.colorist.uniform(subtree, placement);
}

void pass_off_page(const turtle::Subtree& subtree, const turtle::Placement& placement, const Fit& fit,
                   BatchBuilder& pen) {
  if (!fit.scene.translucent_lines) return;
  if (!is_one_stroke(subtree, placement, fit, pen)) return pen.lines.end();
  pen.line(placement(subtree.first_ink), placement(subtree.last_ink), placement.ink.then(subtree.ink, pen.colors),
           placement.order);
}

}  // namespace frond::layout
