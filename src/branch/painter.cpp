#include "branch/painter.hpp"

namespace frond::branch {
namespace {

/// An opaque band reaches under the next by its radius, and by at least this many px. Otherwise smoothing would show a
/// pale line between them, most of all in a reduced picture.
constexpr double least_overlap = 1;

/// On a twig that is thinner than so many px, nobody sees every step of a gradient. It gets only each fourth.
constexpr double thin_twig = 3;
constexpr std::int32_t coarse_stride = 4;
constexpr std::int32_t least_gradient = 64;

/// Keeps the path data of a band to a few kB, as SVG readers need.
constexpr std::size_t most_outlined_steps = 32;
constexpr std::size_t most_stroked_steps = 128;

/// A limb of up to this many pen widths is one line of the pen.
constexpr double widest_single_line = 1.25;

}  // namespace

turtle::Ink LimbPainter::ink_of(const Limb& limb, const Limb::Step& step, double first) const {
  turtle::Ink ink = shaping_.widths.ink_of(step.mark, painting_.scale);
  if (!limb.tapered()) return ink;
  // Widths a fifth apart look gradual in passing, and need few elements.
  constexpr double grades_an_octave = 4;
  const double width = 2 * limb.profile().at((first + step.last_station) / 2).radius;
  ink.width =
      painting_.strokes_only ? std::exp2(std::round(std::log2(width) * grades_an_octave) / grades_an_octave) : 0;
  ink.width_set = true;
  return ink;
}

void LimbPainter::extend(const Run& next, bool tapered) {
  if (runs_.empty()) return runs_.push_back(next);
  Run& run = runs_.back();
  const bool is_full = run.steps >= (tapered ? most_outlined_steps : most_stroked_steps) && painting_.pen_width == 0;
  const bool must_end = (painting_.step_by_step || is_full) && !next.paint.translucent;
  if (must_end || next.paint.color != run.paint.color || next.ink.width != run.ink.width ||
      next.ink.width_set != run.ink.width_set)
    return runs_.push_back(next);
  run.last = next.last;
  ++run.steps;
}

void LimbPainter::list_runs(const Limb& limb) {
  const Tree& tree = shaping_.tree;
  const std::int32_t colors = painting_.distance_colors;
  runs_.clear();
  double start = 0;
  for (const Limb::Step& step : limb.steps()) {
    const Mark& mark = tree.marks[step.mark];
    turtle::Ink ink = ink_of(limb, step, start);
    double first = start;
    const bool coarse = colors >= least_gradient && 2 * step.radius * painting_.scale < thin_twig;
    const auto add_until = [&](double last) {
      turtle::Ink own = ink;
      if (coarse) own.color = std::min((ink.color + coarse_stride / 2) / coarse_stride * coarse_stride, colors - 1);
      extend({std::exchange(first, last), last, own, canvas_.paint_of(own, mark.order), &mark}, limb.tapered());
    };
    if (colors > 0) {
      // The colour may change several times along one step.
      const std::int32_t last_color = color_at(tree, mark.way + mark.length * (1 - 1e-6), colors);
      for (ink.color = color_at(tree, mark.way + mark.length * 1e-6, colors); ink.color < last_color; ++ink.color) {
        const double way = tree.longest_way * (ink.color + 1) / colors;
        add_until(start + (step.last_station - start) * (way - mark.way) / mark.length);
      }
    }
    add_until(step.last_station);
    start = step.last_station;
  }
  runs_.front().first = -infinity;
  runs_.back().last = infinity;
}

void LimbPainter::paint(const Limb& limb, Cap first_cap, Vec shift) {
  shift_ = shift;
  list_runs(limb);
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    const Run& run = runs_[i];
    if (limb.tapered() && !painting_.strokes_only) {
      paint_tapered(limb, run, {run.first, run.last, i == 0 ? first_cap : Cap::flat, Cap::flat});
    } else if (run.paint.translucent && !painting_.strokes_only) {
      // Two colours meet edge to edge, since a round end would darken the other one.
      const auto cap_toward = [&](std::size_t other) {
        return other < runs_.size() && runs_[other].paint.color != run.paint.color ? Cap::flat : Cap::round;
      };
      paint_even(limb, run, {run.first, run.last, cap_toward(i - 1), cap_toward(i + 1)});
    } else {
      stroke(limb, run);
    }
  }
}

void LimbPainter::paint_tapered(const Limb& limb, const Run& run, Span span) {
  if (painting_.pen_width > 0) {
    const double pen = painting_.pen_width / painting_.scale;
    const double thin_from = limb.profile().thin_from(widest_single_line * pen / 2);
    if (thin_from < span.last) {
      Run line = run;
      line.first = std::max(thin_from, span.first);
      line.ink.width = pen;
      stroke(limb, line);
    }
    if (thin_from <= span.first) return;
    span.last = std::min(span.last, thin_from);
    span.inset = pen / 2;  // The pen's edge, and not its middle, is to follow the outline.
  } else if (!run.paint.translucent) {
    span.last += std::max(least_overlap / painting_.scale, limb.profile().at(span.last).radius);
  }
  outliner_.add(limb.line(), limb.profile(), span, chains_);
  hand_over(Band::Kind::wood, run);
}

void LimbPainter::paint_even(const Limb& limb, const Run& run, const Span& span) {
  even_.clear();
  even_.add(0, shaping_.widths.of(static_cast<Index>(run.mark - shaping_.tree.marks.data()), painting_.scale) / 2);
  outliner_.add(limb.line(), even_, span, chains_);
  hand_over(Band::Kind::wood, run);
}

void LimbPainter::stroke(const Limb& limb, Run run) {
  limb.line().trace(run.first, run.last, chains_.points);
  chains_.ends.push_back(chains_.points.size());
  hand_over(Band::Kind::stroke, run);
}

void LimbPainter::hand_over(Band::Kind kind, const Run& run) {
  if (shift_.x != 0 || shift_.y != 0) {
    for (Point& point : chains_.points) point = point + shift_;
  }
  canvas_.add({kind, chains_, run.ink, run.mark->order, run.mark->nearness, run.mark->is_wood()});
  chains_.clear();
}

}  // namespace frond::branch
