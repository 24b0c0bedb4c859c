// Turns each path, in the order of painting, into lines for its pen. A narrow stroke is its centre line, a wide one is
// passes around that line, and a fill is its outline and a hatch. What later paint hides is left out, and the rest is
// clipped to the zoom.
#include "plot/marks/marks.hpp"

#include <cassert>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include "base/fail.hpp"
#include "base/length.hpp"
#include "layout/finish/clip.hpp"
#include "plot/device/motion.hpp"
#include "plot/marks/covers.hpp"
#include "plot/marks/hatch.hpp"
#include "plot/marks/passes.hpp"
#include "plot/route/route.hpp"

namespace frond::plot {
namespace {

/// In pen widths. Neighbouring passes overlap by the rest, so that no paper shows between them.
constexpr double solid_spacing = 0.85;

/// A stroke of up to this many pen widths is not worth a second pass.
constexpr double widest_single_pass = 1.25;

/// Paint that is at least three quarters opaque hides what is under it.
constexpr int hiding_alpha = 191;

/// The cover of one segment of a wide stroke takes the memory of about this many planned points.
constexpr double points_per_capsule = 3;

/// How many boxes and sides hiding may look at. It is linear in the drawing, and ample for a small one.
double hiding_work_limit(const layout::Paths& paths) {
  constexpr double for_any_drawing = 2e8;
  constexpr double per_point = 1e3;
  return for_any_drawing + per_point * static_cast<double>(paths.points.size());
}

class MarkBuilder {
 public:
  MarkBuilder(const layout::Paths& paths, const std::optional<Box>& clip, const PenChoice& pens, const Device& device,
              Point home, const Options& options)
      : paths_(paths),
        pens_(pens),
        options_(options),
        pen_width_(options.pen_width / px_per_mm),
        covers_(find_covers(), pen_width_ / 2, hiding_work_limit(paths)),
        marks_(pens.colors.size()),
        meters_(pens.colors.size(), CostMeter(device, home)) {
    if (clip) clip_ = {clip->xmin / px_per_mm, clip->ymin / px_per_mm, clip->xmax / px_per_mm, clip->ymax / px_per_mm};
  }

  std::vector<Marks> run() {
    budget_.spend(static_cast<double>(paths_.points.size()));
    for_each_shape([this](std::span<const Path> shape, PaintOrder painted) {
      check_cancelled(options_);
      if (painted.filled && can_hide(shape[0])) merge_wide_strokes(painted.index - 1);
      if (!painted.filled) {
        stroke(shape[0], painted);
      } else {
        fill(shape, painted);
      }
    });
    merge_wide_strokes(none);
    for (std::size_t pen = 0; pen < marks_.size(); ++pen) marks_[pen].turtle_order = meters_[pen].finish();
    if (covers_.gave_up()) {
      warn(options_.on_message, {}, "too many fills lie on one another, so some lines that they hide are plotted");
    }
    return std::move(marks_);
  }

 private:
  /// Calls `visit` with each stroke, and with each fill and its further rings.
  template <typename Visit>
  void for_each_shape(Visit visit) const {
    const std::span<const Path> all(paths_.paths.data(), paths_.paths.size());
    for (Index first = 0, last = 1; first < all.size(); first = last++) {
      while (last < all.size() && all[last].ring) ++last;
      const Index pen = pens_.of_look[all[first].style];
      if (pen == none) continue;
      assert(pen < pens_.colors.size());
      const bool filled = style_of(all[first]).paint != Style::Paint::stroke;
      visit(all.subspan(first, last - first), PaintOrder{first, pen, filled});
    }
  }

  const Style& style_of(const Path& path) const { return paths_.looks[path.style].style; }

  bool can_hide(const Path& path) const {
    return pens_.colors.size() > 1 && style_of(path).color.alpha >= hiding_alpha;
  }

  std::vector<Point> in_mm(const Path& path) const {
    std::vector<Point> line;
    line.reserve(path.count);
    for (const Point p : paths_.points_of(path)) line.push_back({p.x / px_per_mm, p.y / px_per_mm});
    return line;
  }

  Area area_of(std::span<const Path> rings) const {
    Area area{.even_odd = style_of(rings[0]).paint == Style::Paint::fill_even_odd};
    for (const Path& ring : rings) area.add_ring(in_mm(ring));
    return area;
  }

  bool is_wide(const Path& path) const {
    return options_.passes && paths_.looks[path.style].width_chosen &&
           style_of(path).width / px_per_mm > widest_single_pass * pen_width_;
  }

  std::vector<Cover> find_covers() {
    std::vector<Cover> covers;
    Box filled;  // So far.
    for_each_shape([&](std::span<const Path> shape, PaintOrder painted) {
      if (!can_hide(shape[0])) return;
      if (painted.filled) {
        covers.push_back({area_of(shape), painted});
        return filled.add(covers.back().area.box);
      }
      if (filled.empty() || !is_wide(shape[0])) return;
      const std::vector<Point> line = in_mm(shape[0]);
      for (std::size_t i = 1; i < line.size(); ++i) {
        Area area = capsule(line[i - 1], line[i], style_of(shape[0]).width / px_per_mm / 2);
        if (!area.box.overlaps(filled)) continue;
        budget_.spend(points_per_capsule);
        covers.push_back({std::move(area), painted});
      }
    });
    return covers;
  }

  void stroke(const Path& path, PaintOrder painted) {
    const double width = style_of(path).width / px_per_mm;
    const std::vector<Point> line = in_mm(path);
    if (!is_wide(path)) {
      covers_.add_visible(line, painted, pending_);
      meters_[painted.pen].add(clipped());
      return keep(painted.pen);
    }
    budget_.spend(pass_points(path.count, (width - pen_width_) / 2, solid_spacing * pen_width_));
    // These passes are only measured. Those that are plotted come from `merge_wide_strokes`.
    widen(line, width, painted);
    meters_[painted.pen].add(clipped());
    pending_.clear();
    wide_[{painted.pen, width}].add(line);
  }

  void widen(std::span<const Point> line, double width, PaintOrder painted) {
    check_cancelled(options_);
    covers_.add_visible(passes_around(line, (width - pen_width_) / 2, solid_spacing * pen_width_), painted, pending_);
  }

  /// Wide strokes wait for the next cover, as those that overlap can be merged only while they are centre lines.
  void merge_wide_strokes(Index paint_index) {
    for (const auto& [pen_and_width, lines] : wide_) {
      const auto [pen, width] = pen_and_width;
      const Lines distinct = lines.points().size() > 2 ? distinct_strokes(lines, options_) : lines;
      for (Index i = 0; i < distinct.size(); ++i) widen(distinct[i], width, {paint_index, pen});
      keep(pen);
    }
    wide_.clear();
  }

  void fill(std::span<const Path> rings, PaintOrder painted) {
    bool has_area = false;
    for (const Path& ring : rings) {
      // A stamp may have a fill on a bare line, and a screen shows nothing of that.
      std::vector<Point> outline = in_mm(ring);
      remove_spikes(outline);
      if (!outline.empty()) covers_.add_visible(outline, painted, pending_);
      has_area |= !outline.empty();
    }
    if (!has_area) return;
    // A translucent fill becomes a tint: the hatch inks as much of the paper as the colour is opaque.
    const int alpha = style_of(rings[0]).color.alpha;
    const double usual = pen_width_ * (alpha >= hiding_alpha ? solid_spacing : 255.0 / alpha);
    const double spacing = options_.hatch ? *options_.hatch / px_per_mm : usual;
    if (spacing > 0) {
      const Area area = area_of(rings);
      add_hatch(area, covers_.over(area, painted), {spacing, pen_width_}, budget_, pending_);
    }
    meters_[painted.pen].add(clipped());
    keep(painted.pen);
  }

  /// Cuts what has been made at the edge of a zoom. Passes and hatches exist only now, so it cannot be done sooner.
  const Lines& clipped() {
    if (!clip_) return pending_;
    Lines inside;
    for (Index i = 0; i < pending_.size(); ++i) {
      const std::span<const Point> line = pending_[i];
      for (std::size_t k = 1, kept = 0; k < line.size(); ++k) {
        Point from = line[k - 1];
        Point to = line[k];
        if (!layout::clip_line(from, to, *clip_)) continue;
        if (kept == 0 || inside.points().back() != from) inside.move_to(from);
        inside.line_to(to);
        ++kept;
      }
    }
    return pending_ = std::move(inside);
  }

  void keep(Index pen) {
    clipped();
    for (Index i = 0; i < pending_.size(); ++i) marks_[pen].lines.add(pending_[i]);
    pending_.clear();
  }

  const layout::Paths& paths_;
  const PenChoice& pens_;
  const Options& options_;
  PointBudget budget_{options_};
  double pen_width_;
  Covers covers_;
  std::vector<Marks> marks_;
  std::vector<CostMeter> meters_;
  std::map<std::pair<Index, double>, Lines> wide_;  ///< Centre lines by pen and width.
  std::optional<Box> clip_;
  Lines pending_;  ///< The lines of the current path, until `keep` gives them to its pen.
};

}  // namespace

std::vector<Marks> marks_by_pen(const layout::Paths& paths, const std::optional<Box>& clip, const PenChoice& pens,
                                const Device& device, Point home, const Options& options) {
  return MarkBuilder(paths, clip, pens, device, home, options).run();
}

}  // namespace frond::plot
