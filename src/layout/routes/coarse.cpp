// The route of `--detail` through the table. Its cost follows the picture, not the word.
#include "base/fail.hpp"
#include "layout/routes/stream.hpp"
#include "layout/routes/tiles.hpp"

namespace frond::layout {
namespace {

class CoarseWalk {
 public:
  CoarseWalk(const Figure& figure, const Fit& fit, Finisher& finisher)
      : figure_(figure),
        table_(figure.table.value()),
        fit_(fit),
        finisher_(finisher),
        pen_(figure, fit, piece_.paths),
        droppable_(droppable_width(figure, fit)),
        plain_curve_(!figure.system.traits.has(grammar::Action::push) && !table_.subtrees.back().gaps),
        stray_(figure.options.detail * straying),
        coverage_(droppable_ > 0 ? fit.scene.page : Page{}, stray_) {}

  void run() {
    visit(table_.root(), fit_.page.then(table_.start, table_.colors), fit_.scene.clip.has_value());
    hand_over(1);
  }

 private:
  void visit(std::uint32_t index, const turtle::Placement& placement, bool may_be_off) {
    const turtle::Subtree& subtree = table_.subtrees[index];
    if (++visits_ % 65'536 == 0) check(placement.order);
    if (may_be_off) {
      const Showing shown = showing(subtree, placement, fit_);
      if (shown == Showing::nothing) return pass_off_page(subtree, placement, fit_, pen_);
      may_be_off = shown == Showing::part;
    }
    if (subtree.stamp >= 0) {
      ++marks_;
      return pen_.stamp(subtree.stamp, placement.at, placement(subtree.end), placement.ink, placement.order);
    }
    const double scale = length(placement.axis);
    const double radius = subtree.radius * scale;
    const turtle::Range widths = fit_.widths(subtree, placement.ink);
    // A plain curve is worth keeping in one piece, so it loses only stretches that are well above the detail.
    const bool droppable = widths.high <= droppable_ && droppable_ > 0 && (!plain_curve_ || radius > 3 * stray_);
    if (droppable && coverage_.covers(box_around(subtree, placement, radius))) return;
    const bool flat = subtree.count == 0 || (subtree.deviation * scale + (widths.high - widths.low) / 2 <= stray_ &&
                                             is_alike_throughout(subtree, placement));
    if (flat || (2 * radius <= stray_ && subtree.segments > 0)) {
      // Any ink of so small a subtree is near enough to all of it.
      const Point from = flat ? placement.at : placement(subtree.first_ink);
      const Point to = placement(flat ? subtree.end : subtree.last_ink);
      const bool exact = subtree.straight || subtree.count == 0;
      // A line that is covered adds nothing, but the ink that it stands for sticks out: its box was not covered. The
      // search for that ink ends where a line is sure to cover it.
      if (!droppable || (!exact && radius < 0.2 * stray_) || !coverage_.covers(from, to))
        return line(from, to, subtree, placement);
      if (exact) return;
    } else if (2 * radius <= stray_) {
      const turtle::Branch& stamp = table_.branches_of(subtree).front();
      return visit(stamp.subtree, placement.then(stamp.placement, table_.colors), false);
    }
    for (const turtle::Branch& branch : table_.branches_of(subtree))
      visit(branch.subtree, placement.then(branch.placement, table_.colors), may_be_off);
  }

  /// Where translucent strokes overlap they are darker, which one line cannot show.
  bool is_alike_throughout(const turtle::Subtree& subtree, const turtle::Placement& placement) const {
    return fit_.scene.translucent_lines ? is_one_stroke(subtree, placement, fit_, pen_)
                                        : pen_.stylist.colorist.uniform(subtree, placement);
  }

  static Box box_around(const turtle::Subtree& subtree, const turtle::Placement& placement, double radius) {
    const Point center = placement(subtree.center);
    const Vec along = placement(Vec{subtree.half.x, 0});
    const Vec across = placement(Vec{0, subtree.half.y});
    const Vec reach{std::min(radius, std::abs(along.x) + std::abs(across.x)),
                    std::min(radius, std::abs(along.y) + std::abs(across.y))};
    return {center.x - reach.x, center.y - reach.y, center.x + reach.x, center.y + reach.y};
  }

  void line(Point from, Point to, const turtle::Subtree& subtree, const turtle::Placement& placement) {
    turtle::Ink ink = placement.ink.then(subtree.ink, table_.colors);
    const turtle::Ink widest = fit_.widths.widest(subtree, placement.ink);
    ink.width = widest.width;
    ink.width_set = widest.width_set;
    ++marks_;
    std::uint32_t look = pen_.stylist(Stylist::line, ink, placement.order);
    if (look == Stylist::invisible) return;
    // The strokes of so small a subtree lie on one another, so its line gets the paint of them all.
    if (subtree.strokes > 1 && piece_.paths.looks[look].translucent())
      look = pen_.stylist.coated(look, subtree.strokes);
    if (droppable_ > 0 && !piece_.paths.looks[look].translucent()) coverage_.mark(from, to);
    pen_.lines.line(from, to, look);
  }

  void check(double order) {
    const Options& options = figure_.options;
    check_cancelled(options);
    const double done = fit_.scene.clip ? 0 : order / std::max(1.0, figure_.measures.size.segments);
    // The size of a simplified drawing shows only as it is made, so a clear excess is projected from the start.
    const bool projected = marks_ > 20'000'000 && done > 0;
    const double marks = static_cast<double>(marks_);
    if (marks_ > options.max_segments) derive::refuse_segments(marks, derive::Known::at_least, options);
    if (projected && marks / done > 10 * static_cast<double>(options.max_segments))
      derive::refuse_segments(marks / done, derive::Known::about, options);
    if (visits_ > options.max_symbols)
      derive::refuse_symbols(static_cast<double>(visits_), derive::Known::at_least, options);
    if (pen_.full()) hand_over(done);
  }

  void hand_over(double done) {
    piece_.progress = done;
    pen_.turn_over([&] { finisher_.commit(piece_); });
  }

  const Figure& figure_;
  const turtle::Table& table_;
  const Fit& fit_;
  Finisher& finisher_;
  Piece piece_;
  BatchBuilder pen_;
  double droppable_;
  bool plain_curve_;
  double stray_;
  Coverage coverage_;
  std::uint64_t visits_ = 0;
  std::uint64_t marks_ = 0;
};

}  // namespace

void stream_coarse(const Figure& figure, const Fit& fit, Receiver& receiver, Order order) {
  Finisher finisher(figure, fit, receiver, order, false);
  CoarseWalk(figure, fit, finisher).run();
  finisher.finish();
}

}  // namespace frond::layout
