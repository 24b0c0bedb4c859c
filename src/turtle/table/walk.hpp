// Walking the table: a depth-first traversal in the turtle's order, which places each subtree as it comes to it.
//
// The table is small, but the tree that it stands for is as large as the word. So the visitor says of each subtree
// whether to enter it, and a walk costs only the subtrees that are visited. The depth is bounded by that of
// `derive::Graph`, so recursion is safe.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "turtle/table/table.hpp"

namespace frond::turtle {

/// One occurrence of a subtree. The table must outlast it.
struct PlacedSubtree {
  const Table* table;
  const Subtree* subtree;
  Placement placement;
  std::uint32_t position = 0;  ///< Among its parent's children.

  /// Into Table::subtrees.
  std::uint32_t index() const { return static_cast<std::uint32_t>(subtree - table->subtrees.data()); }
  /// How much larger it is here than in the table.
  double scale() const { return length(placement.axis); }
  /// Where the turtle is left, or the tip of a stamp.
  Point end() const { return placement(subtree->end); }

  /// What an ink inside the subtree comes to here.
  Ink ink_of(const Ink& inner) const { return placement.ink.then(inner, table->colors); }
  /// Of its last mark.
  Ink last_ink() const { return ink_of(subtree->ink); }

  PlacedSubtree child(std::uint32_t number) const { return child(table->children_of(*subtree), number); }

  /// For a hot loop, which looks up the subtree's `children` only once.
  [[gnu::always_inline]] PlacedSubtree child(std::span<const Child> children, std::uint32_t number) const {
    assert(children.data() == table->children_of(*subtree).data() && number < children.size());
    const Child& inner = children[number];
    return {table, &table->subtrees[inner.subtree], placement.then(inner.placement, table->colors), number};
  }
};

/// The whole drawing, in turtle units.
inline PlacedSubtree placed_root(const Table& table) { return {&table, &table.subtrees.back(), table.start}; }

/// The whole drawing on a page, to which `page` maps turtle units.
inline PlacedSubtree placed_root(const Table& table, const Placement& page) {
  return {&table, &table.subtrees.back(), page.then(table.start, table.colors)};
}

/// A visitor's answer: whether to go on with the subtree's children, or with what comes after it.
enum class Next { enter, skip };

/// Calls `visit(placed, inherited...)` for `placed`, and then for the children of each subtree that it enters.
/// `inherited` is optional. Each call gets a copy of its parent's, and may change it for its own children.
template <typename Visitor, typename... Inherited>
void walk(const PlacedSubtree& placed, const Visitor& visit, Inherited... inherited) {
  if (visit(placed, inherited...) == Next::skip) return;
  const std::span<const Child> children = placed.table->children_of(*placed.subtree);
  for (std::uint32_t i = 0; i < children.size(); ++i) walk(placed.child(children, i), visit, inherited...);
}

/// The same walk, a subtree at a time. It is a value: a copy goes on from the same place.
class ResumableWalk {
 public:
  explicit ResumableWalk(const PlacedSubtree& root) : root_(root) {}

  bool done() const { return started_ && entered_.empty(); }

  /// Visits the next subtree, or leaves one that has no more children.
  template <typename Visitor>
  void step(const Visitor& visit) {
    assert(!done());
    if (!std::exchange(started_, true)) return offer(root_, visit);
    Frame& frame = entered_.back();
    if (frame.next == frame.parent.subtree->count) return entered_.pop_back();
    offer(frame.parent.child(frame.next++), visit);
  }

 private:
  struct Frame {
    PlacedSubtree parent;
    std::uint32_t next;
  };

  template <typename Visitor>
  void offer(const PlacedSubtree& placed, const Visitor& visit) {
    if (visit(placed) == Next::enter) entered_.push_back({placed, 0});
  }

  PlacedSubtree root_;
  bool started_ = false;
  std::vector<Frame> entered_;
};

}  // namespace frond::turtle
