// A sweep takes quadratic time in the corners of one long ring. So the frame is halved again and again, as in a k-d
// tree, until each tile has few points. The tiles do not depend on the threads. Where long marks cross most of a tile,
// halving gains nothing and stops.
//
// Along a seam the edges of two tiles run opposite ways and cancel. What is left still has as many edges into each
// point as out of it, so it links up into rings even where the two tiles rounded differently. All takes n log n.
#include "plot/cut/tiles.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <cmath>
#include <cstdlib>
#include <map>
#include <tuple>
#include <utility>

#include "base/fail.hpp"
#include "base/parallel.hpp"

namespace frond::plot::cut {
namespace {

struct Tile {
  Box box;  ///< On the grid.
  std::vector<Mark> marks;
  double points = 0;
};

/// Without the corners that lie beyond one side of the box, as both their neighbours do. Inside the box it winds around
/// each point as before, and no edge there moves.
Ring shortened_outside(const Ring& ring, const Box& box) {
  const auto sides = [&](ClipperLib::IntPoint corner) {
    const Point p = as_point(corner);
    return (p.x < box.xmin ? 1U : 0U) | (p.x > box.xmax ? 2U : 0U) | (p.y < box.ymin ? 4U : 0U) |
           (p.y > box.ymax ? 8U : 0U);
  };
  Ring kept;
  for (const ClipperLib::IntPoint& p : ring) {
    while (kept.size() > 1 && (sides(kept[kept.size() - 2]) & sides(kept.back()) & sides(p)) != 0) kept.pop_back();
    kept.push_back(p);
  }
  return kept;
}

Tile tile_in(const Box& box, const std::vector<Mark>& marks, double reach) {
  constexpr std::size_t small_fill = 64;  // Points. It is not worth a copy.
  const Box near = box.grown(reach);
  Tile tile{box};
  for (const Mark& mark : marks) {
    if (!mark.box.overlaps(near)) continue;
    tile.marks.push_back(mark);
    if (mark.paint != Style::Paint::stroke && !near.contains(mark.box) && count_points(*mark.rings) > small_fill) {
      Rings rings;
      for (const Ring& ring : *mark.rings) {
        if (box_of(ring).overlaps(near)) rings.push_back(shortened_outside(ring, near));
      }
      tile.marks.back().rings = std::make_shared<const Rings>(std::move(rings));
    }
    tile.points += static_cast<double>(count_points(*tile.marks.back().rings));
  }
  return tile;
}

std::pair<Box, Box> halves_of(const Box& box) {
  std::pair halves{box, box};
  if (box.width() > box.height()) {
    halves.first.xmax = halves.second.xmin = std::floor((box.xmin + box.xmax) / 2);
  } else {
    halves.first.ymax = halves.second.ymin = std::floor((box.ymin + box.ymax) / 2);
  }
  return halves;
}

std::vector<Tile> divided(Tile whole, double reach, const Options& options) {
  constexpr double few_points = 2000;
  constexpr double most_growth = 1.5;  // Marks on a seam go to both halves.
  // Past this, the copies would take more memory than the drawing may.
  const double most_held = whole.points + static_cast<double>(options.max_word) / 2;
  double held = whole.points;
  std::vector<Tile> done;
  std::vector<Tile> waiting;
  waiting.push_back(std::move(whole));
  while (!waiting.empty()) {
    check_cancelled(options);
    Tile tile = std::move(waiting.back());
    waiting.pop_back();
    if (tile.points > few_points && held < most_held && std::max(tile.box.width(), tile.box.height()) > 2 * reach) {
      const auto [low_box, high_box] = halves_of(tile.box);
      Tile low = tile_in(low_box, tile.marks, reach);
      Tile high = tile_in(high_box, tile.marks, reach);
      if (low.points + high.points < most_growth * tile.points) {
        held += low.points + high.points - tile.points;
        waiting.push_back(std::move(high));
        waiting.push_back(std::move(low));
        continue;
      }
    }
    if (!tile.marks.empty()) done.push_back(std::move(tile));
  }
  return done;
}

Ring ring_around(const Box& box) {
  const auto corner = [](double x, double y) { return ClipperLib::IntPoint(std::llround(x), std::llround(y)); };
  return {corner(box.xmin, box.ymin), corner(box.xmax, box.ymin), corner(box.xmax, box.ymax),
          corner(box.xmin, box.ymax)};
}

class Seams {
 public:
  void add(Rings area, const Box& tile) {
    for (Ring& ring : area) {
      if (tile.grown(-1).contains(box_of(ring))) {
        rings_.push_back(std::move(ring));
        continue;
      }
      for (std::size_t i = 0; i < ring.size(); ++i) add_edge(ring[i], ring[(i + 1) % ring.size()], tile);
    }
  }

  Rings sewn(const Options& options) {
    add_uncancelled();
    while (!edges_.empty()) {
      check_cancelled(options);
      Ring& ring = rings_.emplace_back();
      const Corner start = edges_.begin()->first;
      Corner at = start;
      do {
        const auto edge = edges_.lower_bound(at);
        assert(edge != edges_.end() && edge->first == at);
        ring.emplace_back(at.first, at.second);
        at = edge->second;
        edges_.erase(edge);
      } while (at != start);
    }
    return std::move(rings_);
  }

 private:
  using Corner = std::pair<ClipperLib::cInt, ClipperLib::cInt>;
  /// Whether a seam is upright, where it lies, and a place along it.
  using SeamPlace = std::tuple<bool, ClipperLib::cInt, ClipperLib::cInt>;

  void add_edge(ClipperLib::IntPoint from, ClipperLib::IntPoint to, const Box& tile) {
    const Point p = as_point(from);
    if (from.X == to.X && (p.x == tile.xmin || p.x == tile.xmax)) {
      ++steps_[{true, from.X, from.Y}];
      --steps_[{true, to.X, to.Y}];
    } else if (from.Y == to.Y && (p.y == tile.ymin || p.y == tile.ymax)) {
      ++steps_[{false, from.Y, from.X}];
      --steps_[{false, to.Y, to.X}];
    } else {
      edges_.emplace(Corner{from.X, from.Y}, Corner{to.X, to.Y});
    }
  }

  void add_uncancelled() {
    int forward = 0;  // Edges from `last` on, less those that run back. It returns to 0 at the end of each seam.
    Corner last;
    for (const auto& [place, step] : steps_) {
      if (step == 0) continue;
      const auto [upright, seam, along] = place;
      const Corner here = upright ? Corner{seam, along} : Corner{along, seam};
      for (int i = 0; i < std::abs(forward); ++i) edges_.emplace(forward > 0 ? last : here, forward > 0 ? here : last);
      forward += step;
      last = here;
    }
    assert(forward == 0);
  }

  Rings rings_;
  std::multimap<Corner, Corner> edges_;
  std::map<SeamPlace, int> steps_;  ///< Edges that start there, less those that end there.
};

}  // namespace

Rings by_tiles(std::vector<Mark> marks, const Box& frame, double reach,
               const std::function<Rings(std::span<const Mark>)>& work, const Options& options) {
  assert(reach >= 1);
  Tile whole = tile_in(box_of(ring_around(frame)), std::exchange(marks, {}), reach);
  const std::vector<Tile> tiles = divided(std::move(whole), reach, options);
  std::vector<Rings> areas(tiles.size());
  std::atomic<std::size_t> held = 0;
  parallel_for(tiles.size(), thread_count(options), [&](std::size_t i) {
    check_points(static_cast<double>(held), options);
    areas[i] = common(work(tiles[i].marks), {ring_around(tiles[i].box)});
    check_points(static_cast<double>(held += count_points(areas[i])), options);
  });
  Seams seams;
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    check_cancelled(options);
    seams.add(std::move(areas[i]), tiles[i].box);
  }
  return seams.sewn(options);
}

}  // namespace frond::plot::cut
