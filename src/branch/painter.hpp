// Cuts a shaped limb into bands, each of one colour, and makes a stroke or an outline of each.
#pragma once

#include "branch/limb.hpp"
#include "branch/outline.hpp"

namespace frond::branch {

/// Chains of curves, in turtle units, that are painted alike.
struct Band {
  enum class Kind {
    stroke,  ///< One chain, as wide as its ink.
    wood,    ///< Rings that all turn one way.
    polygon  ///< One ring.
  };

  Kind kind;
  const Rings& chains;
  turtle::Ink ink;
  Index order;  ///< How many steps come before it in the word.
  double nearness;
  bool of_wood = false;  ///< It is no part of a polygon.
};

/// Where a tree is painted.
class Canvas {
 public:
  virtual ~Canvas() = default;

  struct Paint {
    std::int32_t color = 0;  ///< An index into the palette.
    bool translucent = false;
  };

  virtual Paint paint_of(const turtle::Ink& ink, Index order) const = 0;
  virtual void add(const Band& band) = 0;
  /// The stamp has been moved to stay on its twig.
  virtual void stamp(const Mark& mark) = 0;
};

/// What the picture is for.
struct Painting {
  double scale;                      ///< px for a turtle unit.
  std::int32_t distance_colors = 0;  ///< Under `color-by: distance`, the size of the palette.
  bool step_by_step = false;         ///< No band is longer than a step, so that they can be sorted by nearness.
  bool strokes_only = false;         ///< A tapered limb is strokes of several widths, which an animation can draw.
  double pen_width = 0;              ///< Of a plotter, in px. What is no wider is a single line.
};

class LimbPainter {
 public:
  /// All must outlast it.
  LimbPainter(const Shaping& shaping, const Painting& painting, Canvas& canvas)
      : shaping_(shaping), painting_(painting), canvas_(canvas) {}

  /// `first_cap` is for a tapered limb. The whole limb is moved by `shift`.
  void paint(const Limb& limb, Cap first_cap, Vec shift);

 private:
  /// A part of the limb that is being gathered into a band.
  struct Run {
    double first;
    double last;
    turtle::Ink ink;
    Canvas::Paint paint;
    const Mark* mark;
    std::size_t steps = 1;
  };

  void list_runs(const Limb& limb);
  void extend(const Run& next, bool tapered);
  turtle::Ink ink_of(const Limb& limb, const Limb::Step& step, double first) const;
  void paint_tapered(const Limb& limb, const Run& run, Span span);
  void paint_even(const Limb& limb, const Run& run, const Span& span);
  void stroke(const Limb& limb, Run run);
  void hand_over(Band::Kind kind, const Run& run);

  const Shaping& shaping_;
  const Painting& painting_;
  Canvas& canvas_;
  std::vector<Run> runs_;
  Outliner outliner_;
  Profile even_;
  Rings chains_;
  Vec shift_{0, 0};
};

}  // namespace frond::branch
