#include "layout/finish/regroup.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace frond::layout {
namespace {

void sort_by_look(std::span<Path> run, std::size_t looks, Buffer<Path>& scratch) {
  const auto by_look = [](const Path& a, const Path& b) { return a.style < b.style; };
  if (std::is_sorted(run.begin(), run.end(), by_look)) return;
  // Counting costs a step for every look, which a short run does not repay.
  constexpr std::size_t most_looks_per_path = 8;
  if (run.size() < looks / most_looks_per_path) return std::stable_sort(run.begin(), run.end(), by_look);
  std::vector<std::uint32_t> starts(looks + 1);
  for (const Path& path : run) ++starts[path.style + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  scratch.clear();
  scratch.append(run);
  for (const Path& path : scratch) run[starts[path.style]++] = path;
}

}  // namespace

void regroup(Paths& paths, const Scene& scene, Buffer<Path>& scratch) {
  if (paths.looks.size() < 2) return;
  const auto in_one_run = [&](const Path& a, const Path& b) {
    const Look& one = paths.looks[a.style];
    const Look& other = paths.looks[b.style];
    return a.style == b.style || (one.is_stroke() && other.is_stroke() && one.css_color() == other.css_color());
  };
  std::size_t changes = 0;
  for (Path* first = paths.paths.begin(); first != paths.paths.end();) {
    Path* last =
        std::find_if_not(first + 1, paths.paths.end(), [&](const Path& path) { return in_one_run(*first, path); });
    sort_by_look({first, last}, paths.looks.size(), scratch);
    ++changes;
    for (++first; first != last; ++first) changes += first->style != first[-1].style ? 1 : 0;
  }
  // The batch's share of the elements that readers take. A mark makes at most two points.
  constexpr double changes_per_drawing = 300'000;
  const double allowed = changes_per_drawing * static_cast<double>(paths.points.size()) / scene.marks;
  if (static_cast<double>(changes) > allowed) sort_by_look(paths.paths, paths.looks.size(), scratch);
}

void drop_flat_fills(Paths& paths) {
  const auto is_fill = [](const Look& look) { return look.is_polygon(); };
  if (std::none_of(paths.looks.begin(), paths.looks.end(), is_fill)) return;
  Path* kept = paths.paths.begin();
  bool has_outline = false;  // Of the current fill.
  std::vector<Point> ring;
  for (Path path : paths.paths) {
    if (is_fill(paths.looks[path.style])) {
      has_outline &= path.ring;
      const std::span<const Point> points = paths.points_of(path);
      ring.assign(points.begin(), points.end());
      remove_spikes(ring);
      if (ring.empty()) continue;
      std::copy(ring.begin(), ring.end(), &paths.points[path.first]);
      path.count = static_cast<std::uint32_t>(ring.size());
      path.ring = std::exchange(has_outline, true);
    }
    *kept++ = path;
  }
  paths.paths.keep_until(kept);
}

}  // namespace frond::layout
