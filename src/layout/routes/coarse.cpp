// The route of `--detail` through the table: hierarchical level of detail, with occlusion culling.
//
// The walk stops at a subtree that one line can stand for: one that keeps close to its chord, or one that is tiny. It
// also leaves out a subtree that lies wholly on ink already drawn (see `Coverage`). So the cost follows the picture,
// not the word. Limits: it uses one thread, and leaves nothing out of a drawing with stamps or several colours.
#include <algorithm>
#include <cmath>

#include "base/fail.hpp"
#include "layout/routes/culling.hpp"
#include "layout/routes/stream.hpp"

namespace frond::layout {
namespace {

class CoarseWalk {
 public:
  CoarseWalk(const Figure& figure, const Fit& fit, PostProcessor& post_processor)
      : figure_(figure),
        root_(placed_root(figure.table.value(), fit.page)),
        fit_(fit),
        post_processor_(post_processor),
        batch_(figure, fit, piece_.paths),
        droppable_(droppable_width(figure, fit)),
        plain_curve_(!figure.system.traits.has(grammar::Action::push) && !root_.subtree->gaps),
        tolerance_(figure.options.detail * detail_share),
        coverage_(droppable_ > 0 ? fit.scene.page : Page{}, tolerance_) {}

  void run() {
    draw(root_, fit_.scene.clip.has_value());
    hand_over(1);
  }

 private:
  static constexpr std::uint64_t visits_per_check = 65'536;
  /// A plain curve is worth keeping in one piece, so it loses only stretches of more than this radius, in tolerances.
  static constexpr double least_curve_gap = 3;
  /// The search for ink that is not covered ends at this radius, in tolerances. A line is then sure to cover it.
  static constexpr double least_searched_radius = 0.2;

  void draw(const turtle::PlacedSubtree& whole, bool needs_culling) {
    const auto visit = [this](const turtle::PlacedSubtree& placed, bool& may_be_off) {
      if (++visits_ % visits_per_check == 0) check(placed.placement.order);
      if (may_be_off) {
        const Visible visible = visible_part(placed, fit_);
        if (visible == Visible::nothing) {
          pass_off_page(placed, fit_, batch_);
          return turtle::Next::skip;
        }
        may_be_off = visible == Visible::part;
      }
      return draw_at_once(placed) ? turtle::Next::skip : turtle::Next::enter;
    };
    turtle::walk(whole, visit, needs_culling);
  }

  /// Draws a subtree as one mark, or as none if it is covered. False when it must be drawn from its children.
  [[gnu::always_inline]] bool draw_at_once(const turtle::PlacedSubtree& placed) {
    const turtle::Subtree& subtree = *placed.subtree;
    const turtle::Placement& placement = placed.placement;
    if (subtree.stamp >= 0) {
      ++marks_;
      batch_.stamp(subtree.stamp, placement.at, placed.end(), placement.ink, placement.order);
      return true;
    }
    const double scale = placed.scale();
    const double radius = subtree.radius * scale;
    const turtle::Range widths = fit_.widths(subtree, placement.ink);
    const bool droppable =
        widths.high <= droppable_ && droppable_ > 0 && (!plain_curve_ || radius > least_curve_gap * tolerance_);
    if (droppable && coverage_.covers(box_around(placed, radius))) return true;

    const double chord_error = subtree.deviation * scale + (widths.high - widths.low) / 2;
    const bool flat = subtree.count == 0 || (chord_error <= tolerance_ && is_alike_throughout(placed));
    const bool tiny = 2 * radius <= tolerance_;
    if (!flat && !tiny) return false;
    if (!flat && subtree.segments == 0) {
      draw(placed.child(0), false);  // One of its stamps stands for all.
      return true;
    }
    // Any ink of a tiny subtree is near enough to all of it.
    const Point from = flat ? placement.at : placement(subtree.first_point);
    const Point to = placement(flat ? subtree.end : subtree.last_point);
    const bool exact = subtree.straight || subtree.count == 0;
    const bool searched_enough = !exact && radius < least_searched_radius * tolerance_;
    // A line that is covered adds nothing, but the ink that it stands for may stick out: its box was not covered.
    if (droppable && !searched_enough && coverage_.covers(from, to)) return exact;
    line(from, to, placed);
    return true;
  }

  /// Where translucent strokes overlap they are darker, which one line cannot show.
  bool is_alike_throughout(const turtle::PlacedSubtree& placed) const {
    const ColorMap& color_map = batch_.looks.color_map;
    return fit_.scene.translucent_lines ? is_one_stroke(placed, fit_, color_map) : color_map.uniform(placed);
  }

  /// The tighter of the boxes around its own box and around its circle.
  static Box box_around(const turtle::PlacedSubtree& placed, double radius) {
    const Point center = placed.placement(placed.subtree->center);
    const Vec along = placed.placement(Vec{placed.subtree->half.x, 0});
    const Vec across = placed.placement(Vec{0, placed.subtree->half.y});
    const Vec half{std::min(radius, std::abs(along.x) + std::abs(across.x)),
                   std::min(radius, std::abs(along.y) + std::abs(across.y))};
    return {center.x - half.x, center.y - half.y, center.x + half.x, center.y + half.y};
  }

  /// Draws the line that stands for a subtree, as wide as its widest.
  void line(Point from, Point to, const turtle::PlacedSubtree& placed) {
    const turtle::Subtree& subtree = *placed.subtree;
    turtle::Ink ink = placed.last_ink();
    const turtle::Ink widest = fit_.widths.widest(subtree, placed.placement.ink);
    ink.width = widest.width;
    ink.width_set = widest.width_set;
    ++marks_;
    std::uint32_t look = batch_.looks(LookResolver::line, ink, placed.placement.order);
    if (look == LookResolver::invisible) return;
    // The strokes of so small a subtree lie on one another, so its line gets the paint of them all.
    if (subtree.strokes > 1 && piece_.paths.looks[look].translucent())
      look = batch_.looks.overpainted(look, subtree.strokes);
    if (droppable_ > 0 && !piece_.paths.looks[look].translucent()) coverage_.mark(from, to);
    batch_.lines.line(from, to, look);
  }

  void check(double order) {
    // The size of a simplified drawing shows only as it is made. It is extrapolated from the part that is done, which
    // is believed only after real work, and only when it is far past the limit.
    constexpr std::uint64_t marks_before_extrapolating = 20'000'000;
    constexpr double clear_excess = 10;
    const Options& options = figure_.options;
    check_cancelled(options);
    const double done = fit_.scene.clip ? 0 : order / std::max(1.0, figure_.measures.size.segments);
    const bool extrapolates = marks_ > marks_before_extrapolating && done > 0;
    const double marks = static_cast<double>(marks_);
    if (marks_ > options.max_segments) derive::refuse_segments(marks, derive::Known::at_least, options);
    if (extrapolates && marks / done > clear_excess * static_cast<double>(options.max_segments))
      derive::refuse_segments(marks / done, derive::Known::about, options);
    if (visits_ > options.max_symbols)
      derive::refuse_symbols(static_cast<double>(visits_), derive::Known::at_least, options);
    if (batch_.full()) hand_over(done);
  }

  void hand_over(double done) {
    piece_.progress = done;
    batch_.flush([&] { post_processor_.commit(piece_); });
  }

  const Figure& figure_;
  turtle::PlacedSubtree root_;
  const Fit& fit_;
  PostProcessor& post_processor_;
  Piece piece_;
  BatchBuilder batch_;
  double droppable_;  ///< The widest line that may be left out, in px.
  bool plain_curve_;  ///< The drawing has no branches and no gaps.
  double tolerance_;  ///< How far a line may be from the ink that it stands for, in px.
  Coverage coverage_;
  std::uint64_t visits_ = 0;
  std::uint64_t marks_ = 0;
};

}  // namespace

void stream_coarse(const Figure& figure, const Fit& fit, Receiver& receiver, Order order) {
  PostProcessor post_processor(figure, fit, receiver, order, false);
  CoarseWalk(figure, fit, post_processor).run();
  post_processor.finish();
}

}  // namespace frond::layout
