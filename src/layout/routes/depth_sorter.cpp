#include "layout/routes/depth_sorter.hpp"

#include <algorithm>
#include <cassert>

#include "layout/layer.hpp"
#include "layout/polylines.hpp"

namespace frond::layout {

bool is_sorted_by_depth(const Figure& figure, const Fit& fit) {
  const derive::Size& size = figure.measures.size;
  // Lines of one colour look the same in any order.
  return fit.far_to_near && figure.commands.has_depth() && (size.marks > size.segments || figure.commands.colors > 1);
}

void DepthSorter::add(const Paths& batch, std::span<const double> nearness) {
  constexpr double largest_key = 1e30;  // A float holds it.
  assert(nearness.size() >= batch.paths.size());
  const std::vector<std::uint32_t> looks = looks_.add(batch.looks);
  for (std::size_t i = 0; i < batch.paths.size(); ++i) {
    const Path& path = batch.paths[i];
    const double px = std::clamp(nearness[i] * fit_.widths.per_unit, -largest_key, largest_key);
    marks_.emplace_back(static_cast<float>(px), static_cast<std::uint32_t>(marks_.size()));
    all_.add(batch.points_of(path), looks[path.style], path.closed, path.ring);
  }
}

void DepthSorter::paint(bool merge, PostProcessor& post_processor) {
  constexpr std::size_t batch_marks = 16'384;  // About as many as the other routes put in a batch.
  constexpr double progress_before = 0.7;
  constexpr double progress_share = 0.3;
  std::sort(marks_.begin(), marks_.end());
  // A batch holds all of a layer, and all rings of a fill.
  const bool layered = has_layer(all_);
  Piece piece;
  for (std::size_t first = 0, end = 0; first < marks_.size(); first = end) {
    end = first + batch_marks;
    while (end < marks_.size() && (layered || all_.paths[marks_[end].second].ring)) ++end;
    LookSubset looks(all_.looks, piece.paths.looks);
    Polylines lines(piece.paths, fit_.tolerance, merge);
    for (std::size_t i = first; i < std::min(end, marks_.size()); ++i) {
      const Path& path = all_.paths[marks_[i].second];
      const std::uint32_t look = looks(path.style);
      if (all_.looks[path.style].is_line()) {
        const std::span<const Point> points = all_.points_of(path);
        for (std::size_t k = 1; k < points.size(); ++k) lines.line(points[k - 1], points[k], look);
      } else {
        lines.end();
        piece.paths.add(all_.points_of(path), look, path.closed, path.ring);
      }
    }
    lines.end();
    piece.progress = progress_before + progress_share * static_cast<double>(end) / static_cast<double>(marks_.size());
    post_processor.commit(piece);
  }
}

}  // namespace frond::layout
