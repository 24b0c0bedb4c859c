// Memoisation of small subtrees. Each that is used often is drawn once, as finished polylines in its own units, and is
// then copied under an affine map wherever it stands. A copy costs one vector operation for a point or two.
//
// The cache has a bounded size. A subtree that is not in it, or whose colours change with the drawing order, is drawn
// from its children.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "layout/routes/batch_builder.hpp"
#include "turtle/table/walk.hpp"

namespace frond::layout {

/// Whether a subtree is drawn as a single line or stamp, wherever it stands.
class IsSingleMark {
 public:
  /// With colours by order, the steps of a straight run may differ in colour.
  explicit IsSingleMark(const Figure& figure)
      : merges_(figure.options.merge && figure.system.settings.color_by != grammar::ColorBy::order) {}

  bool operator()(const turtle::Subtree& subtree) const { return subtree.count == 0 || (subtree.straight && merges_); }

 private:
  bool merges_;
};

class SubtreeCache {
 public:
  /// An entry has at most this many marks, so that it stays in the processor's nearest caches.
  static constexpr double most_marks = 2048;

  /// The figure must have a table.
  SubtreeCache(const Figure& figure, const Fit& fit);

  /// Draws a subtree of any size whose placement is on the page. Threads may share the cache.
  void draw(const turtle::PlacedSubtree& whole, BatchBuilder& batch) const;

  const IsSingleMark is_single;

 private:
  struct Entry {
    Paths paths;                    ///< In the subtree's units. Of its looks only the stamps count.
    std::vector<turtle::Ink> inks;  ///< For each look.
  };

  Entry record(const turtle::PlacedSubtree& whole, bool merge) const;
  void record_mark(const turtle::PlacedSubtree& mark, Entry& entry, Polylines& lines) const;
  static bool replay(const Entry& entry, const turtle::PlacedSubtree& placed, BatchBuilder& batch);

  bool by_depth_;
  std::vector<std::unique_ptr<Entry>> entries_;  ///< By subtree. Most are null.
};

}  // namespace frond::layout
