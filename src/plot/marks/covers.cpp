// Hidden-line removal in the plane. A segment is cut where it crosses the sides of a cover, and a piece is hidden when
// the winding number puts its midpoint inside. One tree of boxes finds the covers near a segment, and one for each
// cover finds its sides.
//
// Cost: about O(log n) for each side near a segment.
// Limit: n fills that all overlap and all show take O(n²), so the work is counted, and hiding stops at a limit.
#include "plot/marks/covers.hpp"

#include <algorithm>
#include <cassert>

namespace frond::plot {
namespace {

/// How near a cover's side a point is still on it, in mm.
constexpr double on_side = 1e-6;

/// A side counts as longer by this share, so that rounding cannot let a line through a corner miss both sides.
constexpr double corner_slack = 1e-9;

/// The work of a side that is handed to the hatcher, which sorts it into several rows.
constexpr double hatch_work_per_side = 10;

}  // namespace

Covers::Covers(std::vector<Cover> covers, double shortest, double work_limit)
    : covers_(std::move(covers)),
      tree_(covers_.size(), [this](Index i) { return covers_[i].area.box; }),
      sides_(covers_.size()),
      shortest_(shortest),
      work_left_(work_limit) {}

void Covers::lay(Index cover) {
  const std::vector<Side>& sides = covers_[cover].area.sides;
  sides_[cover] = std::make_unique<BoxTree>(sides.size(), [&](Index i) { return sides[i].box(); });
}

void Covers::add_visible(std::span<const Point> line, Index solid_pen, Lines& out) {
  if (covers_.empty() || gave_up()) return out.add(line);
  std::vector<Point> piece;
  bool cut = false;
  const auto finish = [&] {
    if (!piece.empty() && (!cut || length_of(piece) >= shortest_)) out.add(piece);
    piece.clear();
  };
  for (std::size_t i = 1; i < line.size(); ++i) {
    const auto at = [&](double t) { return t >= 1 ? line[i] : line[i - 1] + (line[i] - line[i - 1]) * t; };
    const auto show = [&](double from, double to) {
      if (to <= from) return;
      if (piece.empty()) piece.push_back(at(from));
      piece.push_back(at(to));
    };
    find_hidden(line[i - 1], line[i], solid_pen);
    double reached = 0;
    for (const auto& [from, to] : hidden_) {
      show(reached, from);
      cut = true;
      finish();
      reached = std::max(reached, to);
    }
    show(reached, 1);
  }
  finish();
}

std::vector<const Area*> Covers::over(const Area& area, Index solid_pen) {
  std::vector<const Area*> found;
  if (gave_up()) return found;
  tree_.within(area.box, [&](Index i) {
    --work_left_;
    if (!hides(i, solid_pen) || !covers_[i].area.box.overlaps(area.box)) return;
    found.push_back(&covers_[i].area);
    work_left_ -= hatch_work_per_side * static_cast<double>(covers_[i].area.sides.size());
  });
  return found;
}

void Covers::find_hidden(Point a, Point b, Index solid_pen) {
  hidden_.clear();
  if (gave_up()) return;
  const Box bounds = Side{a, b}.box();
  tree_.along(a, b, 0, [&](Index i) {
    --work_left_;
    const Area& area = covers_[i].area;
    const bool all_hidden = !hidden_.empty() && hidden_.back() == std::pair(0.0, 1.0);
    if (all_hidden || !hides(i, solid_pen) || !area.box.overlaps(bounds)) return;
    find_cuts(a, b, i);
    for (std::size_t k = 1; k < cuts_.size(); ++k) {
      const Point middle = a + (b - a) * ((cuts_[k - 1] + cuts_[k]) / 2);
      if (is_inside(middle, i)) hidden_.emplace_back(cuts_[k - 1], cuts_[k]);
    }
  });
  std::sort(hidden_.begin(), hidden_.end());
}

void Covers::find_cuts(Point a, Point b, Index cover) {
  const Area& area = covers_[cover].area;
  cuts_.assign({0, 1});
  sides_[cover]->along(a, b, on_side, [&](Index s) {
    --work_left_;
    const Vec side = area.sides[s].b - area.sides[s].a;
    const Vec offset = area.sides[s].a - a;
    const double across = cross(b - a, side);
    if (across == 0) return;
    const double along_segment = cross(offset, side) / across;
    const double along_side = cross(offset, b - a) / across;
    const bool meets_side = along_side > -corner_slack && along_side < 1 + corner_slack;
    if (meets_side && along_segment > 0 && along_segment < 1) cuts_.push_back(along_segment);
  });
  std::sort(cuts_.begin(), cuts_.end());
  assert(cuts_.front() == 0 && cuts_.back() == 1);
}

/// By the winding number along a ray to the right. A point on a side is outside.
bool Covers::is_inside(Point p, Index cover) {
  const Area& area = covers_[cover].area;
  if (!area.box.contains(p)) return false;
  int winding = 0;
  bool on_edge = false;
  sides_[cover]->within(Box{p.x, p.y, area.box.xmax, p.y}.grown(on_side), [&](Index s) {
    --work_left_;
    const Side& side = area.sides[s];
    if (side.winding_at(p.y) != 0 && side.x_at(p.y) > p.x) winding += side.winding_at(p.y);
    on_edge = on_edge || (side.box().grown(on_side).contains(p) && distance_to_segment(p, side.a, side.b) <= on_side);
  });
  return !on_edge && area.inside(winding);
}

}  // namespace frond::plot
