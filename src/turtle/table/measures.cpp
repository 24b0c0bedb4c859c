// Measuring a drawing from its table.
#include "turtle/table/table.hpp"

namespace frond::turtle {
namespace {

/// Finds the ink that reaches farthest one way. A subtree is entered only if its hull, with its widest line drawn
/// all around it, would beat the best so far.
class ExtremeSearch {
 public:
  ExtremeSearch(const Table& table, const WidthScale& widths, Vec way) : table_(table), widths_(widths), way_(way) {}

  void add_to(InkExtents& reach) {
    search(bound(table_.root(), table_.start));
    Box box;
    box.add(best_.corner);
    const Ink ink = widths_.widest(*best_.subtree, best_.placement.ink);
    add_reach(reach, box, ink.width, ink.width_set);
  }

 private:
  struct Candidate {
    const Subtree* subtree = nullptr;
    Placement placement;
    Point corner{};
    double reach = -infinity;  ///< At most, in px.
  };

  Candidate bound(std::uint32_t index, const Placement& placement) const {
    Candidate candidate{&table_.subtrees[index], placement};
    double most = -infinity;
    for (const Point corner : candidate.subtree->hull) {
      const Point p = placement(corner);
      if (const double along = dot({p.x, p.y}, way_); along > most) {
        most = along;
        candidate.corner = p;
      }
    }
    candidate.reach = most * widths_.per_unit + widths_(*candidate.subtree, placement.ink).high / 2;
    return candidate;
  }

  void search(const Candidate& candidate) {
    constexpr double close = 1e-5;  // px
    if (best_.subtree != nullptr && candidate.reach <= best_.reach + close) return;
    const Range widths = widths_(*candidate.subtree, candidate.placement.ink);
    // When the budget runs out, the bound itself is safe: the fit is only a little less tight.
    if (!(widths.high - widths.low > close) || ++entered_ > 20'000) {
      best_ = candidate;
      return;
    }
    std::vector<Candidate> children;
    for (const Branch& branch : table_.branches_of(*candidate.subtree)) {
      if (table_.subtrees[branch.subtree].segments == 0) continue;
      children.push_back(bound(branch.subtree, candidate.placement.then(branch.placement, table_.colors)));
    }
    std::stable_sort(children.begin(), children.end(),
                     [](const Candidate& a, const Candidate& b) { return a.reach > b.reach; });
    for (const Candidate& child : children) search(child);
  }

  const Table& table_;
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
  add_reach(measures.reach, stamps, 0, true);
  add_reach(measures.reach, measures.bounds, root.absolute_widths.empty() ? root.relative_widths.low : 0, false);
  return measures;
}

void add_extremes(const Table& table, const WidthScale& widths, InkExtents& reach) {
  if (table.subtrees.back().segments == 0) return;
  for (const Vec way : {Vec{1, 0}, Vec{-1, 0}, Vec{0, 1}, Vec{0, -1}}) ExtremeSearch(table, widths, way).add_to(reach);
}

}  // namespace frond::turtle
