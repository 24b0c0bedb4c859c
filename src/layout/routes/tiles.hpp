// Small subtrees drawn once, as finished polylines, to be replayed wherever they stand.
#pragma once

#include <memory>

#include "layout/routes/batch_builder.hpp"

namespace frond::layout {

class Tiles {
 public:
  /// A tile has at most this many marks, so that it stays in a near cache.
  static constexpr double largest = 2048;

  /// The figure must have a table.
  Tiles(const Figure& figure, const Fit& fit);

  /// Draws a subtree of any size whose placement is on the page. Threads may share the tiles.
  void draw(std::uint32_t index, const turtle::Placement& placement, BatchBuilder& pen) const;

  /// Whether a subtree is drawn as a single line or stamp, wherever it stands.
  bool is_single(const turtle::Subtree& subtree) const {
    return subtree.count == 0 || (subtree.straight && straight_runs_);
  }

 private:
  struct Tile {
    Paths paths;                    ///< In the subtree's units. Of its looks only the stamps count.
    std::vector<turtle::Ink> inks;  ///< For each look.
  };

  void record(std::uint32_t index, const turtle::Placement& placement, Tile& tile, Polylines& lines) const;
  static bool replay(const Tile& tile, const turtle::Placement& placement, std::int32_t colors, BatchBuilder& pen);

  const turtle::Table& table_;
  bool straight_runs_;
  bool by_depth_;
  std::vector<std::unique_ptr<Tile>> tiles_;  ///< By subtree. Most are null.
};

/// How a placed subtree lies to the part of the page that shows.
enum class Showing { nothing, part, all };

/// Allows for widths and stamps. Without a zoom, all shows.
Showing showing(const turtle::Subtree& subtree, const turtle::Placement& placement, const Fit& fit);

/// Whether a placed subtree is one unbroken line of one colour and width.
bool is_one_stroke(const turtle::Subtree& subtree, const turtle::Placement& placement, const Fit& fit,
                   const BatchBuilder& pen);

/// Stands in for a subtree of which nothing shows. A translucent stroke that runs through it must stay one stroke.
void pass_off_page(const turtle::Subtree& subtree, const turtle::Placement& placement, const Fit& fit,
                   BatchBuilder& pen);

}  // namespace frond::layout
