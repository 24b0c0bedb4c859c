// A tree whose limbs have been shaped.
//
// A side limb starts on its parent's curve, so one pass from the roots finds where each starts. That is all that is
// kept: a limb is shaped again, alone, when it is painted. Time and memory are linear in the steps.
#pragma once

#include "branch/painter.hpp"
#include "grammar/system.hpp"

namespace frond::branch {

/// Whether the settings change how steps are drawn, and not only which there are.
bool shapes_limbs(const grammar::Settings& settings);

class Wood {
 public:
  /// The tree, the system and the options must outlast it. `size` is the longer side of the tree's bounds, and `scale`
  /// the px for a turtle unit that widths on the page are taken at. `translucent`: some limbs will be.
  Wood(const Tree& tree, const grammar::System& system, double size, double scale, bool translucent,
       const Options& options);
  Wood(const Wood&) = delete;
  Wood& operator=(const Wood&) = delete;

  /// Around all ink, in turtle units.
  const Box& ink() const { return ink_; }

  /// Whether it would have another shape at another scale.
  bool follows_page() const { return widths_.follows_page(); }

  /// Each plant is painted where its first step stands in the word: its twigs first, its trunk over their starts, and
  /// then what it carries.
  void paint(const Painting& painting, Canvas& canvas) const;

 private:
  struct Start {
    Index step;
    Index root;
    Fork fork;
    Root base{};
  };

  void find_starts();
  void find_feet();
  void shape_limbs();
  bool may_stick_out(const Start& start) const;
  void shape(const Start& start, Limb& limb) const;
  void paint_limb(const Start& start, const Limb& limb, LimbPainter& painter) const;
  void paint_ornament(Index index, Canvas& canvas) const;

  const Tree& tree_;
  const grammar::System& system_;
  const Options& options_;
  Widths widths_;
  Shaping shaping_;
  std::vector<Start> starts_;  ///< Of all limbs, plant by plant, and parents first.
  /// For each mark, if corners are rounded: how far the end of a step of wood has moved, or how far another mark must.
  std::vector<Vec> shifts_;
  Box ink_;
};

}  // namespace frond::branch
