#include "web/timeline.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "layout/finish/regroup.hpp"
#include "layout/look_lists.hpp"
#include "layout/polylines.hpp"
#include "web/arrivals.hpp"

namespace frond::web {
namespace {

/// In px. Ends that are this close are the same point.
constexpr double same_point = 1e-7;
/// As a share of a band. No line is cut for less.
constexpr double band_rounding = 1e-6;

/// Fills one cue with marks of a drawing.
class CueFiller {
 public:
  explicit CueFiller(const layout::Paths& all) : all_(all) {}
  CueFiller(const CueFiller&) = delete;
  CueFiller& operator=(const CueFiller&) = delete;

  bool empty() const { return paths_.paths.empty(); }
  void line(Point from, Point to, std::uint32_t look) { lines_.line(from, to, looks_(look)); }
  /// The next line is drawn on its own, even if it starts where the last one ends.
  void end_line() { lines_.end(); }

  void add(const Path& path) {
    end_line();
    paths_.add(all_.points_of(path), looks_(path.style), path.closed, path.ring);
  }

  Cue take(double start, double end, double drawn_length) {
    end_line();
    Buffer<Path> scratch;
    layout::regroup(paths_, layout::Scene{.marks = 1}, scratch);  // So few marks that no colour changes its turn.
    looks_.reset();
    return {start, end, drawn_length, std::exchange(paths_, {})};
  }

 private:
  const layout::Paths& all_;
  layout::Paths paths_;
  layout::Polylines lines_{paths_, same_point, true};
  layout::LookSubset looks_{all_.looks, paths_.looks};
};

double polyline_length(std::span<const Point> points) {
  double sum = 0;
  for (std::size_t i = 1; i < points.size(); ++i) sum += distance(points[i - 1], points[i]);
  return sum;
}

/// How long a path takes to draw, as a length in px.
double effort_of(const layout::Paths& paths, const Path& path) {
  constexpr double least_effort = 1e-6;  // So that a drawing of dots still takes time.
  constexpr double sides_of_a_fill = 4;  // A fill takes about as long as a line across it.
  const double length = polyline_length(paths.points_of(path));
  const bool is_line_or_stamp = paths.looks[path.style].style.paint == Style::Paint::stroke || path.count == 2;
  return std::max(least_effort, is_line_or_stamp ? length : length / sides_of_a_fill);
}

/// A translucent stroke would darken itself at each cut.
bool has_only_opaque_lines(const layout::Paths& paths) {
  return std::none_of(paths.looks.begin(), paths.looks.end(),
                      [](const layout::Look& look) { return look.is_line() && look.translucent(); });
}

/// Cuts a drawing at equal distances from its root. A dash pattern starts anew with each line of a path, so all
/// lines between two cuts can grow as one element.
class GrowthCutter {
 public:
  GrowthCutter(const layout::Drawing& drawing, const Arrivals& arrivals, double band)
      : all_(drawing.paths),
        side_(std::max(drawing.scene.page.width, drawing.scene.page.height)),
        arrivals_(arrivals),
        band_(band) {}

  /// With `in_order`, what is painted over another colour stays over it. Nothing when that takes too many cues.
  /// Without it only backdrops keep their turn: other fills go under the lines, and stamps over them.
  std::optional<std::vector<Cue>> cut(bool in_order) {
    constexpr std::size_t most_cues = 900;  // A browser animates each as an element of its own.
    constexpr std::size_t most_backdrop_layers = 4;
    assert(arrivals_.starts.size() == all_.paths.size());
    fillers_.clear();
    layer_ = 0;
    for (std::size_t i = 0; i < all_.paths.size(); ++i) {
      const Path& path = all_.paths[i];
      if (in_order && i > 0 && !path.ring && !same_paint(all_.paths[i - 1], path)) ++layer_;
      if (!in_order && i > 0 && !path.ring && layer_ < most_backdrop_layers &&
          is_backdrop(all_.paths[i - 1]) != is_backdrop(path))
        ++layer_;
      if (all_.looks[path.style].is_line()) {
        cut_line(path, arrivals_.starts[i]);
      } else {
        filler(all_.looks[path.style].stamp < 0 ? Kind::fill : Kind::stamp, std::round(arrivals_.starts[i] / band_))
            .add(path);
      }
      if (in_order && layer_ > 0 && fillers_.size() > most_cues) return std::nullopt;
    }
    double bands = 1;
    for (const auto& [key, unused] : fillers_) bands = std::max(bands, std::get<2>(key) + 1);
    std::vector<Cue> cues;
    for (auto& [key, one] : fillers_) {
      const auto [layer, kind, band] = key;
      cues.push_back(one.take(band / bands, (band + 1) / bands, kind == Kind::line ? band_ : 0));
    }
    return cues;
  }

 private:
  enum class Kind { fill, line, stamp };

  /// Such as a moon behind a tree.
  bool is_backdrop(const Path& path) const {
    constexpr double most_across_page = 6;  // A smaller fill is taken for a leaf or a petal.
    Box box;
    for (const Point point : all_.points_of(path)) box.add(point);
    return !all_.looks[path.style].is_line() && std::max(box.width(), box.height()) > side_ / most_across_page;
  }

  bool same_paint(const Path& a, const Path& b) const {
    const auto plain = [&](const layout::Look& look) { return look.stamp < 0; };
    const layout::Look& one = all_.looks[a.style];
    const layout::Look& other = all_.looks[b.style];
    return plain(one) && plain(other) && one.css_color() == other.css_color() && one.style.color.alpha == 255;
  }

  CueFiller& filler(Kind kind, double band) { return fillers_.try_emplace({layer_, kind, band}, all_).first->second; }

  void cut_line(const Path& path, double arrival) {
    const std::span<const Point> points = all_.points_of(path);
    double band = std::floor(arrival / band_ + band_rounding);
    double left = (band + 1) * band_ - arrival;
    CueFiller* out = &filler(Kind::line, band);
    out->end_line();
    for (std::size_t i = 1; i < points.size(); ++i) {
      Point from = points[i - 1];
      double rest = distance(from, points[i]);
      while (rest > left + band_ * band_rounding) {
        const Point to = from + (points[i] - from) * (left / rest);
        if (left > band_ * band_rounding) out->line(from, to, path.style);
        rest -= left;
        from = to;
        left = band_;
        out = &filler(Kind::line, ++band);
        out->end_line();
      }
      out->line(from, points[i], path.style);
      left -= rest;
    }
  }

  const layout::Paths& all_;
  double side_;
  const Arrivals& arrivals_;
  double band_;
  std::size_t layer_ = 0;
  std::map<std::tuple<std::size_t, Kind, double>, CueFiller> fillers_;
};

}  // namespace

Timeline draw_timeline(const layout::Drawing& drawing) {
  // At the usual four seconds, what takes less than this share is less than a frame, and appears with its neighbours.
  constexpr double moment = 1.0 / 300;
  // A browser cuts a dash out of a whole line for every frame.
  constexpr std::size_t longest_line = 1000;
  const layout::Paths& all = drawing.paths;
  const auto effort = [&](const Path& path) { return effort_of(all, path); };
  double total = 0;
  for (const Path& path : all.paths) total += effort(path);

  Timeline timeline{.exact = has_only_opaque_lines(all)};
  CueFiller filler(all);
  double start = 0;
  double now = 0;
  const auto end_cue = [&](double drawn_length) {
    if (!filler.empty()) timeline.cues.push_back(filler.take(start / total, now / total, drawn_length));
    start = now;
  };
  for (const Path& path : all.paths) {
    if (!path.ring && now - start >= total * moment) end_cue(0);
    if (!all.looks[path.style].is_line() || effort(path) < total * moment) {
      filler.add(path);
      now += effort(path);
      continue;
    }
    end_cue(0);
    const std::span<const Point> points = all.points_of(path);
    for (std::size_t i = 1, first = 0; i < points.size(); ++i) {
      filler.line(points[i - 1], points[i], path.style);
      now += distance(points[i - 1], points[i]);
      if (i + 1 < points.size() && (i - first < longest_line || now - start < total * moment)) continue;
      end_cue(now - start);
      first = i;
    }
  }
  end_cue(0);
  return timeline;
}

Timeline growth_timeline(const layout::Drawing& drawing, Point root) {
  constexpr double bands = 80;           // Twenty a second, at the usual four seconds.
  constexpr double least_growth = 1e-3;  // In px, so that a dot has bands too.
  constexpr double most_slowdown = 2.5;  // That waiting may cause.
  constexpr double finer_bands = 3;      // For each band, where there is no waiting.
  Arrivals arrivals = arrivals_of(drawing, root, 0);
  double band = std::max(arrivals.last, least_growth) / bands;
  // A branch that waits for the next cut never shows before the stem that it stands on. Where so much waiting would
  // add up, the cuts are made fine enough that a head start does not show.
  if (Arrivals waiting = arrivals_of(drawing, root, band); waiting.last <= most_slowdown * bands * band) {
    arrivals = std::move(waiting);
  } else {
    band /= finer_bands;
  }
  GrowthCutter cutter(drawing, arrivals, band);
  if (std::optional<std::vector<Cue>> cues = cutter.cut(true))
    return {std::move(*cues), has_only_opaque_lines(drawing.paths)};
  return {cutter.cut(false).value_or(std::vector<Cue>{}), false};
}

}  // namespace frond::web
