#include "layout/routes/depth_sorter.hpp"

#include <algorithm>
#include <cassert>

#include "layout/polylines.hpp"

namespace frond::layout {

void DepthSorter::add(const Paths& batch, std::span<const double> nearness) {
  constexpr double largest_key = 1e30;  // A float holds it.
  assert(nearness.size() >= batch.paths.size());
  const std::vector<std::uint32_t> looks = looks_.add(batch.looks);
  for (std::size_t i = 0; i < batch.paths.size(); ++i) {
    const Path& path = batch.paths[i];
    const double px = std::clamp(nearness[i] * fit_.widths.per_unit, -largest_key, largest_key);
    marks_.emplace_back(static_cast<float>(px), static_cast<std::uint32_t>(marks_.size()));
    all_.add(batch.points_of(path), looks[path.style], path.closed);
  }
}

void DepthSorter::paint(bool merge, PostProcessor& post_processor) {
  constexpr std::size_t batch_marks = 16'384;  // About as many as the other routes put in a batch.
  constexpr double progress_before = 0.7;
  constexpr double progress_share = 0.3;
  std::sort(marks_.begin(), marks_.end());
  Piece piece;
  for (std::size_t first = 0; first < marks_.size(); first += batch_marks) {
    const std::size_t end = first + batch_marks;
    LookSubset looks(all_.looks, piece.paths.looks);
    Polylines lines(piece.paths, fit_.tolerance, merge);
    for (std::size_t i = first; i < std::min(end, marks_.size()); ++i) {
      const Path& path = all_.paths[marks_[i].second];
      const std::uint32_t look = looks(path.style);
      if (all_.looks[path.style].is_line()) {
        lines.line(all_.points[path.first], all_.points[path.first + 1], look);
      } else {
        lines.end();
        piece.paths.add(all_.points_of(path), look, path.closed);
      }
    }
    lines.end();
    piece.progress = progress_before + progress_share * static_cast<double>(end) / static_cast<double>(marks_.size());
    post_processor.commit(piece);
  }
}

}  // namespace frond::layout
