// Orders the strokes as a travelling salesman's tour. The first tour comes from patching the subtours, or from the
// nearest-neighbour heuristic, and 3-opt improves it. A loop can start at any of its corners, so choosing the starts
// and improving the tour take turns.
//
// Cost: about O(n log n) for n strokes.
// Limit: a loop starts only at a corner, never in the middle of a side.
#include "plot/route/order.hpp"

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

#include "base/fail.hpp"
#include "plot/route/neighbours.hpp"
#include "plot/route/patching.hpp"
#include "plot/route/tour.hpp"

namespace frond::plot {
namespace {

/// A loop keeps its start unless another is better by more than rounding.
constexpr double least_start_gain = 1e-9;

/// With fewer strokes than this in the average subtour, the matching says little about the order, and a second tour is
/// worth its time.
constexpr std::size_t strokes_of_small_subtour = 8;

/// How often the tour is improved again after loops have moved their starts. Each time costs a whole pass of 3-opt.
constexpr int most_reorderings = 3;

bool is_loop(std::span<const Point> stroke) { return stroke.size() > 2 && stroke.front() == stroke.back(); }

/// Makes a loop start at its corner of least `cost`. False when it already does.
template <typename Cost>
bool start_at_cheapest(std::span<Point> loop, Cost cost) {
  assert(is_loop(loop));
  std::size_t best = 0;
  double least = cost(loop[0]) - least_start_gain;
  for (std::size_t i = 1; i + 1 < loop.size(); ++i) {
    if (const double here = cost(loop[i]); here < least) {
      least = here;
      best = i;
    }
  }
  std::rotate(loop.data(), loop.data() + best, &loop.back());
  loop.back() = loop.front();
  return best != 0;
}

/// The links of the tour that starts at the rim, furthest from `home`, and always goes on to the nearest stroke not
/// yet drawn.
std::vector<Index> nearest_neighbour_tour(std::span<const Point> ends, Point home, const Options& options) {
  std::vector<Index> link(ends.size(), none);
  const auto nearer = [home](Point a, Point b) { return distance(a, home) < distance(b, home); };
  const auto first = static_cast<Index>(std::max_element(ends.begin(), ends.end(), nearer) - ends.begin());
  Index at = first ^ 1;
  // A search must pass the ends already drawn, so the k-d tree is built again whenever those are half of it.
  for (std::size_t left = ends.size() / 2 - 1; left > 0;) {
    std::vector<Index> members{at};
    for (Index end = 0; end < ends.size(); ++end) {
      if (link[end] == none && end != first && end != at) members.push_back(end);
    }
    std::vector<Point> points;
    points.reserve(members.size());
    for (const Index end : members) points.push_back(ends[end]);
    Neighbours neighbours(points);
    std::vector<Index> drawn(members.size());  // As groups for the search: 1 when drawn, like the end it starts at.
    drawn[0] = 1;
    Index here = 0;
    for (const std::size_t until = left / 2; left > until; --left) {
      check_cancelled(options);
      const Index next = neighbours.nearest(here, 1, drawn).front();
      link[at] = members[next];
      link[members[next]] = at;
      here = members[next] % 2 == 0 ? next + 1 : next - 1;
      assert(members[here] == (members[next] ^ 1));
      at = members[here];
      drawn[next] = drawn[here] = 1;
    }
  }
  link[at] = first;
  link[first] = at;
  return link;
}

Tour best_tour(std::span<const Point> ends, std::vector<Index>& link, const GapCost& gap, Point home,
               const Options& options) {
  const std::size_t subtours = patch_subtours(ends, link, gap, options);
  Tour patched(ends, link, gap);
  patched.improve(options);
  if (subtours <= 1 || subtours <= ends.size() / 2 / strokes_of_small_subtour) return patched;

  // Patching many small subtours goes there and back, which is twice the way through a row of parallel lines.
  Tour nearest(ends, nearest_neighbour_tour(ends, home, options), gap);
  nearest.improve(options);
  if (nearest.total() < patched.total()) return nearest;
  return patched;
}

/// Starts each loop where it is least out of the way between the strokes before and after it.
bool move_loop_starts(Lines& strokes, std::span<const Index> entries, const GapCost& gap, std::vector<Point>& ends) {
  bool moved = false;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const std::span<Point> stroke = strokes[entries[i] / 2];
    if (!is_loop(stroke)) continue;
    moved |= start_at_cheapest(stroke, [&](Point p) {
      const double arriving = i > 0 ? gap(ends[entries[i - 1] ^ 1], p) : 0;
      const double leaving = i + 1 < entries.size() ? gap(p, ends[entries[i + 1]]) : 0;
      return arriving + leaving;
    });
    ends[entries[i]] = ends[entries[i] ^ 1] = stroke.front();
  }
  return moved;
}

/// The strokes in the order and direction of `entries`, joined across the gaps that are inked.
Lines in_order(const Lines& strokes, std::span<const Index> entries, const GapCost& gap) {
  Lines ordered;
  for (const Index entry : entries) {
    const std::span<const Point> stroke = strokes[entry / 2];
    const auto point = [&](std::size_t i) { return stroke[entry % 2 == 0 ? i : stroke.size() - 1 - i]; };
    if (!ordered.empty() && gap.inks(distance(ordered.points().back(), point(0)))) {
      ordered.line_to(point(0));
    } else {
      ordered.move_to(point(0));
    }
    for (std::size_t i = 1; i < stroke.size(); ++i) ordered.line_to(point(i));
  }
  return ordered;
}

}  // namespace

Lines order_strokes(Trails trails, const GapCost& gap, Point home, const Options& options) {
  Lines& strokes = trails.strokes;
  assert(trails.link.size() == 2 * std::size_t{strokes.size()});
  if (strokes.empty()) return {};
  std::vector<Point> ends;
  ends.reserve(trails.link.size());
  for (Index i = 0; i < strokes.size(); ++i) {
    // Starting all loops on the same side lines up those that lie inside one another.
    if (is_loop(strokes[i])) start_at_cheapest(strokes[i], [home](Point p) { return distance(p, home); });
    ends.insert(ends.end(), {strokes[i].front(), strokes[i].back()});
  }
  Tour tour = best_tour(ends, trails.link, gap, home, options);

  // The best order depends on where the loops start, and the other way tour.
  std::vector<Index> entries = tour.entries();
  for (int turns = most_reorderings; move_loop_starts(strokes, entries, gap, ends) && turns > 0; --turns) {
    move_loop_starts(strokes, entries, gap, ends);  // The first sweep chose each start before the next one had moved.
    tour.improve(options);
    entries = tour.entries();
  }
  if (distance(ends[entries.back() ^ 1], home) < distance(ends[entries.front()], home)) {
    std::reverse(entries.begin(), entries.end());
    for (Index& entry : entries) entry ^= 1;
  }
  return in_order(strokes, entries, gap);
}

}  // namespace frond::plot
