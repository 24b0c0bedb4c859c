// The drawing as a tree of steps. It is held in memory, within `--max-word`.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/geometry.hpp"
#include "turtle/ink.hpp"

namespace frond::branch {

using Index = std::uint32_t;
inline constexpr Index none = ~Index{0};

/// Something that the turtle drew, in turtle units and as the camera sees it.
struct Mark {
  enum class Kind : std::uint8_t { step, polygon, stamp };

  Point from{0, 0};  ///< Of a stamp: its origin.
  Point to{0, 0};    ///< Of a stamp: its tip.
  double nearness = 0;
  turtle::Ink ink;
  double way = 0;        ///< From the root to where it starts, along the steps that carry it.
  double length = 0;     ///< Of a step, in space.
  float tip_size = 0;    ///< Of the stamp of `tips`, should this step be a tip. 0: none.
  Index carrier = none;  ///< The last step before it on its own branch. It comes earlier in `Tree::marks`.
  Index index = 0;       ///< Of a stamp in `System::stamps`, or of a polygon in `Tree::polygons`.
  Index order = 0;       ///< How many steps come before it.
  Kind kind = Kind::step;
  bool in_polygon = false;

  /// The steps inside a polygon are its outline or its veins, and no part of the plant's wood.
  bool is_wood() const { return kind == Kind::step && !in_polygon; }
};

/// How a step is joined to others. A step that starts after a move is carried, but is not joined.
struct Joint {
  Index parent = none;
  Index leader = none;  ///< The child that goes on with this step's limb: the thickest, and then the straightest.
  Index load = 0;       ///< The tips that it leads to. 1 for a tip.
};

struct Tree {
  std::vector<Mark> marks;  ///< In the order of the word.
  std::vector<std::vector<Point>> polygons;
  std::vector<Joint> joints;  ///< For each mark.
  std::size_t corners = 0;    ///< Of all polygons.
  double longest_way = 0;
  double symbols = 0;  ///< Of the word, as far as it was derived.
};

/// The marks that each step carries directly, in order.
class Carried {
 public:
  explicit Carried(std::span<const Mark> marks);

  /// For `none`: the marks that nothing carries.
  Index first(Index step) const { return step == none ? first_.back() : first_[step]; }
  Index next(Index mark) const { return next_[mark]; }

 private:
  std::vector<Index> first_;
  std::vector<Index> next_;
};

/// Keeps the marks for which `kept` holds, with all their carriers, and puts them in the order of the word.
void keep_marks(Tree& tree, const std::vector<bool>& kept);

/// Fills in the joints, the order of the marks and the longest way. With `by_load`, load tells which child is thickest.
void join(Tree& tree, bool by_load);

/// Which of so many colours, spread over the longest way, a way from the root has.
std::int32_t color_at(const Tree& tree, double way, std::int32_t colors);

}  // namespace frond::branch
