#include "plot/marks/covers.hpp"

namespace frond::plot {
namespace {

/// How near a cover's side a point is still on it, in mm.
constexpr double on_side = 1e-6;

}  // namespace

Covers::Covers(std::vector<Cover> covers, double shortest, double effort)
    : covers_(std::move(covers)),
      tree_(covers_.size(), [this](Index i) { return covers_[i].area.box; }),
      shortest_(shortest),
      effort_(effort) {
  sides_.reserve(covers_.size());
  for (const Cover& cover : covers_) {
    sides_.emplace_back(cover.area.sides.size(), [&](Index i) { return cover.area.sides[i].box(); });
  }
}

void Covers::add_visible(std::span<const Point> line, Coat coat, Lines& out) {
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
    find_hidden(line[i - 1], line[i], coat);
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

std::vector<const Area*> Covers::over(const Area& area, Coat coat) {
  std::vector<const Area*> found;
  if (gave_up()) return found;
  tree_.within(area.box, [&](Index i) {
    --effort_;
    if (!covers_[i].coat.hides(coat) || !covers_[i].area.box.overlaps(area.box)) return;
    found.push_back(&covers_[i].area);
    // Hatching sorts each side into several rows.
    effort_ -= 10 * static_cast<double>(covers_[i].area.sides.size());
  });
  return found;
}

void Covers::find_hidden(Point a, Point b, Coat coat) {
  hidden_.clear();
  if (gave_up()) return;
  const Box bounds = Side{a, b}.box();
  tree_.along(a, b, 0, [&](Index i) {
    --effort_;
    const Area& area = covers_[i].area;
    const bool all_hidden = !hidden_.empty() && hidden_.back() == std::pair(0.0, 1.0);
    if (all_hidden || !covers_[i].coat.hides(coat) || !area.box.overlaps(bounds)) return;
    cuts_.assign({0, 1});
    sides_[i].along(a, b, on_side, [&](Index s) {
      --effort_;
      const Vec side = area.sides[s].b - area.sides[s].a;
      const Vec offset = area.sides[s].a - a;
      const double across = cross(b - a, side);
      if (across == 0) return;
      const double t = cross(offset, side) / across;
      const double u = cross(offset, b - a) / across;
      if (t > 0 && t < 1 && u > -1e-9 && u < 1 + 1e-9) cuts_.push_back(t);
    });
    std::sort(cuts_.begin(), cuts_.end());
    for (std::size_t k = 1; k < cuts_.size(); ++k) {
      if (is_under(a + (b - a) * ((cuts_[k - 1] + cuts_[k]) / 2), i)) hidden_.emplace_back(cuts_[k - 1], cuts_[k]);
    }
  });
  std::sort(hidden_.begin(), hidden_.end());
}

bool Covers::is_under(Point p, Index cover) {
  const Area& area = covers_[cover].area;
  if (!area.box.contains(p)) return false;
  int winding = 0;
  bool on_edge = false;
  sides_[cover].within(Box{p.x, p.y, area.box.xmax, p.y}.grown(on_side), [&](Index s) {
    --effort_;
    const Side& side = area.sides[s];
    if (side.winding_at(p.y) != 0 && side.x_at(p.y) > p.x) winding += side.winding_at(p.y);
    on_edge = on_edge || (side.box().grown(on_side).contains(p) && distance_to_segment(p, side.a, side.b) <= on_side);
  });
  return !on_edge && area.inside(winding);
}

}  // namespace frond::plot
