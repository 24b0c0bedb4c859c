// The table of deterministic subtrees. Each is one shape, with one net motion and one hull, wherever it stands.
// Counts, bounds, level of detail, zoom and instancing all come from it without expanding the word.
//
// It is a bounding volume hierarchy with instancing, built by dynamic programming over `derive::Graph`: a subtree's
// motion is the product of its children's, and its convex hull is the hull of theirs. The cost follows the graph's
// edges times the corners of a hull. `supported.hpp` says which grammars it can hold, and `walk.hpp` walks it.
#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "derive/graph.hpp"
#include "turtle/measures.hpp"

namespace frond::turtle {

/// Where a subtree stands in its parent, or on the page. A subtree itself starts at (0,0), heading toward +x.
struct Placement {
  Point at{0, 0};
  Vec axis{1, 0};    ///< Where its +x goes: its turn and its scale.
  double hand = 1;   ///< -1 when it is mirrored.
  double order = 0;  ///< Segments drawn before it.
  Ink ink;

  Vec operator()(Vec v) const { return rotated({v.x, v.y * hand}, axis); }
  Point operator()(Point p) const { return at + (*this)(Vec{p.x, p.y}); }
  Affine affine() const { return {axis.x, axis.y, -axis.y * hand, axis.x * hand, at.x, at.y}; }

  /// The placement of `inner`, which is relative to this one.
  [[gnu::always_inline]] Placement then(const Placement& inner, std::int32_t colors) const {
    return {(*this)(inner.at), (*this)(inner.axis), hand * inner.hand, order + inner.order,
            ink.then(inner.ink, colors)};
  }
};

/// A child that leaves ink.
struct Child {
  std::uint32_t subtree;
  Placement placement;
};

/// Without children it is a leaf: a line from (0,0) to `end`, or a stamp whose tip is there.
struct Subtree {
  std::uint32_t first = 0;  ///< Index into Table::children.
  std::uint32_t count = 0;
  int stamp = -1;
  Point end{0, 0};  ///< Where the turtle is left.

  double segments = 0;
  double marks = 0;
  double strokes = 0;  ///< Runs of lines that each start where the last one ends, whatever their colours and widths.

  std::vector<Point> hull;        ///< Of its centre lines.
  std::vector<Point> stamp_hull;  ///< Of its stamps.
  Point center{0, 0};             ///< Of a box and a circle around both.
  Vec half{0, 0};                 ///< From there to a corner of the box.
  double radius = 0;
  Point first_point{0, 0};  ///< Where its first line starts.
  Point last_point{0, 0};   ///< Where its last line ends.
  /// How far its ink is from the chord to `end`. Infinite with gaps or stamps, so that no chord stands for it.
  double deviation = infinity;
  bool gaps = false;      ///< The turtle moves without drawing.
  bool straight = false;  ///< It is one line along that chord, of one width and colour.

  Ink ink;                ///< Of its last mark.
  bool one_color = true;  ///< As far as the turtle chooses it.
  Range relative_widths;
  Range absolute_widths;
  Range depths;
  StepSizes steps;
};

/// How wide lines are on a page.
struct WidthScale {
  double per_unit;  ///< px for a turtle unit.
  double stroke;    ///< `stroke-width`.

  double operator()(const Ink& ink) const { return ink.width * (ink.width_set ? per_unit : stroke); }

  /// Of the lines of a subtree that starts with `ink`.
  Range operator()(const Subtree& subtree, const Ink& ink) const {
    Range range = subtree.absolute_widths.times(per_unit);
    range.add(subtree.relative_widths.times((*this)(ink)));
    return range;
  }

  /// `ink`, with the width of the widest line of such a subtree.
  Ink widest(const Subtree& subtree, Ink ink) const {
    const bool set = subtree.relative_widths.empty() ||
                     subtree.absolute_widths.times(per_unit).high > subtree.relative_widths.high * (*this)(ink);
    ink.width = set ? subtree.absolute_widths.high : ink.width * subtree.relative_widths.high;
    ink.width_set |= set;
    return ink;
  }
};

struct Table {
  std::vector<Subtree> subtrees;  ///< As the graph's nodes: children first, and the whole drawing last.
  std::vector<Child> children;
  Placement start;          ///< Of the whole drawing, in turtle units.
  std::int32_t colors = 1;  ///< The size of the palette, at least 1.

  std::span<const Child> children_of(const Subtree& subtree) const {
    assert(subtree.first + subtree.count <= children.size());
    return {children.data() + subtree.first, subtree.count};
  }
};

/// Nothing for a grammar whose subtrees are not each one flat shape, or when the table would not pay.
std::optional<Table> build_table(const derive::Graph& graph, const Commands& commands);

/// The same as `measure` gives, but for `Measures::extents`, which lacks the widths of lines if they vary.
Measures measure(const Table& table, const derive::Graph& graph);

/// Adds to `extents` the ink that lies farthest in each of the four directions at this scale.
void add_extremes(const Table& table, const WidthScale& widths, InkExtents& extents);

}  // namespace frond::turtle
