// Measuring a drawing from its table. Counts and bounds are those of the root.
//
// Where widths vary, the outermost ink need not be on the hull of the centre lines. It is found by branch and bound:
// the hull of a subtree, with its widest line drawn all around it, bounds all its ink. The search enters a bounded
// number of subtrees, and then takes the bound itself, which leaves the fit a little less tight.
#include <algorithm>
#include <vector>

#include "turtle/table/table.hpp"
#include "turtle/table/walk.hpp"

namespace frond::turtle {
namespace {

/// Finds the ink that lies farthest one way. It tries the most promising child first, so it cannot use `walk`.
class ExtremeSearch {
 public:
  ExtremeSearch(const WidthScale& widths, Vec way) : widths_(widths), way_(way) {}

  void add_to(InkExtents& extents, const PlacedSubtree& root) {
    search(candidate_for(root));
    Box box;
    box.add(best_.corner);
    const Ink ink = widths_.widest(*best_.placed.subtree, best_.placed.placement.ink);
    add_extent(extents, box, ink.width, ink.width_set);
  }

 private:
  static constexpr double close = 1e-5;        ///< In px. A smaller gain is not worth a search.
  static constexpr int most_entered = 20'000;  ///< Bounds the time of a search.

  struct Candidate {
    PlacedSubtree placed{};
    Point corner{};            ///< The farthest of its hull.
    double bound = -infinity;  ///< None of its ink is farther, in px.
  };

  Candidate candidate_for(const PlacedSubtree& placed) const {
    Candidate candidate{placed};
    double most = -infinity;
    for (const Point corner : placed.subtree->hull) {
      const Point p = placed.placement(corner);
      if (const double along = dot({p.x, p.y}, way_); along > most) {
        most = along;
        candidate.corner = p;
      }
    }
    candidate.bound = most * widths_.per_unit + widths_(*placed.subtree, placed.placement.ink).high / 2;
    return candidate;
  }

  void search(const Candidate& candidate) {
    if (best_.placed.subtree != nullptr && candidate.bound <= best_.bound + close) return;
    const PlacedSubtree& placed = candidate.placed;
    const Range widths = widths_(*placed.subtree, placed.placement.ink);
    // With one width, the bound is exact.
    if (!(widths.high - widths.low > close) || ++entered_ > most_entered) {
      best_ = candidate;
      return;
    }
    std::vector<Candidate> children;
    for (std::uint32_t i = 0; i < placed.subtree->count; ++i) {
      const PlacedSubtree child = placed.child(i);
      if (child.subtree->segments > 0) children.push_back(candidate_for(child));
    }
    std::stable_sort(children.begin(), children.end(),
                     [](const Candidate& a, const Candidate& b) { return a.bound > b.bound; });
    for (const Candidate& child : children) search(child);
  }

  const WidthScale& widths_;
  Vec way_;
  Candidate best_;
  int entered_ = 0;
};

}  // namespace

Measures measure(const Table& table, const derive::Graph& graph) {
  const Subtree& root = table.subtrees.back();
  Measures measures{.size = graph.root().size,
                    .steps = root.steps,
                    .depths = root.depths,
                    .relative_widths = root.relative_widths,
                    .absolute_widths = root.absolute_widths,
                    .points = root.marks};
  measures.size.marks = root.marks;
  Box stamps;
  for (const Point corner : root.hull) measures.bounds.add(table.start(corner));
  for (const Point corner : root.stamp_hull) stamps.add(table.start(corner));
  add_extent(measures.extents, stamps, 0, true);
  add_extent(measures.extents, measures.bounds, root.absolute_widths.empty() ? root.relative_widths.low : 0, false);
  return measures;
}

void add_extremes(const Table& table, const WidthScale& widths, InkExtents& extents) {
  if (table.subtrees.back().segments == 0) return;
  for (const Vec way : {Vec{1, 0}, Vec{-1, 0}, Vec{0, 1}, Vec{0, -1}})
    ExtremeSearch(widths, way).add_to(extents, placed_root(table));
}

}  // namespace frond::turtle
