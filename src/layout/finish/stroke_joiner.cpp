#include "layout/finish/stroke_joiner.hpp"

namespace frond::layout {

bool StrokeJoiner::goes_on(const Look& look, Point start) const {
  return !held_.empty() && look.key() == look_.key() && distance(held_.back(), start) <= fit_.tolerance;
}

void StrokeJoiner::join(const Paths& batch, Paths& out) {
  out.clear();
  out.looks = batch.looks;
  for (const Path& path : batch.paths) {
    const Look& look = batch.looks[path.style];
    const std::span<const Point> points = batch.points_of(path);
    if (&path == batch.paths.begin() && goes_on(look, points[0])) {
      held_.append(points.subspan(1));
      continue;
    }
    release(out);
    if (&path == &batch.paths.back() && look.is_line() && look.translucent()) {
      held_.append(points);
      look_ = look;
    } else {
      out.add(points, path.style, path.closed, path.ring);
    }
  }
  if (held_.size() > most_points_held(options_)) {
    derive::refuse_stored("a translucent stroke is kept whole in memory: its points would number",
                          static_cast<double>(held_.size()), derive::Known::at_least, options_);
  }
}

void StrokeJoiner::release(Paths& out) {
  if (held_.empty()) return;
  const bool closed = held_.size() > 3 && distance(held_[0], held_.back()) <= fit_.tolerance;
  if (closed) held_.back() = held_[0];
  out.looks.push_back(look_);
  out.add(held_, static_cast<std::uint32_t>(out.looks.size() - 1), closed);
  held_.clear();
}

}  // namespace frond::layout
