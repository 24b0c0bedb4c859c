// Makes the rings of the inked area fit to cut: simple, without specks, and inner ones first. Sorting takes n log n.
#include "plot/cut/outlines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "plot/box_tree.hpp"
#include "plot/cut/ink.hpp"
#include "plot/cut/tiles.hpp"

namespace frond::plot::cut {
namespace {

/// A piece or hole smaller than a square of 0.1 mm, the width of a laser's cut, cannot be made. What lies inside such
/// a speck is smaller still, so dropping specks leaves an area.
bool is_speck(const Ring& ring) {
  constexpr double side = 0.1 * units_per_mm;
  return std::abs(ClipperLib::Area(ring)) < side * side;
}

/// A corner may lie on an edge of its own ring, or be rounded to just past it. It is made a corner of that edge too,
/// as in snap rounding.
Ring with_touches_as_corners(const Ring& ring) {
  constexpr double touching = 0.75;  // Rounding moves a point by up to half the diagonal of a unit.
  const BoxTree corners(ring.size(), [&](Index i) {
    Box box;
    box.add(as_point(ring[i]));
    return box;
  });
  Ring result;
  std::vector<std::pair<double, Index>> touches;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point from = as_point(ring[i]);
    const Point to = as_point(ring[(i + 1) % ring.size()]);
    touches.clear();
    corners.along(from, to, touching, [&](Index k) {
      const Point p = as_point(ring[k]);
      if (p != from && p != to && distance_to_segment(p, from, to) < touching)
        touches.emplace_back(distance(from, p), k);
    });
    std::sort(touches.begin(), touches.end());
    result.push_back(ring[i]);
    for (const auto& touch : touches) result.push_back(ring[touch.second]);
  }
  return result;
}

/// Adds the loops that a ring has between the points where it touches itself.
void add_loops(const Ring& ring, Rings& loops) {
  Ring open;
  std::map<std::pair<ClipperLib::cInt, ClipperLib::cInt>, std::size_t> place;
  for (const ClipperLib::IntPoint& p : ring) {
    const auto [entry, is_new] = place.try_emplace({p.X, p.Y}, open.size());
    if (is_new) {
      open.push_back(p);
      continue;
    }
    const std::size_t start = entry->second;
    loops.emplace_back(open.begin() + static_cast<std::ptrdiff_t>(start), open.end());
    for (; open.size() > start + 1; open.pop_back()) place.erase({open.back().X, open.back().Y});
  }
  loops.push_back(std::move(open));
}

Rings without_specks(const Rings& area, const Options& options) {
  Rings loops;
  for (const Ring& ring : area) {
    check_cancelled(options);
    if (!is_speck(ring)) add_loops(with_touches_as_corners(ring), loops);
  }
  std::erase_if(loops, is_speck);
  return loops;
}

double count_pieces(const Rings& area) {
  return static_cast<double>(std::count_if(area.begin(), area.end(), ClipperLib::Orientation));
}

/// A join is narrower than w if the piece parts there when w / 2 is taken from all its edges. A thin twig with nothing
/// wider on it only vanishes, and is not counted.
void warn_of_thin_joins(Rings piece, const Options& options) {
  constexpr double narrowest_mm = 0.5;
  constexpr double coarse = 3 * curve_tolerance;  // Fine curves make eroding slow, and do not change the answer.
  constexpr double radius = narrowest_mm * units_per_mm / 2;
  const auto erode = [&](std::span<const Mark> near) {
    Rings area = filled(*near[0].rings, false, options);
    ClipperLib::CleanPolygons(area, coarse);
    return eroded(area, radius);
  };
  const Box box = box_of_all(piece);
  const Rings cores =
      by_tiles({{std::make_shared<const Rings>(std::move(piece)), box}}, box, radius + 2 * coarse, erode, options);
  const double parts = count_pieces(without_specks(cores, options));
  if (parts == 1) return;
  warn(options.on_message, {},
       parts == 0 ? fmt::format("the piece may tear: it is nowhere much wider than {:g} mm", narrowest_mm)
                  : fmt::format("the piece may tear: {} parts of it are joined by less than {:g} mm",
                                readable_count(parts), narrowest_mm),
       "widen the lines, as with --stroke-width 1.5mm, or use a larger --page");
}

void warn_of_falling_apart(const Rings& area, const Options& options) {
  if (!options.on_message) return;
  const double pieces = count_pieces(area);
  if (pieces == 1) return warn_of_thin_joins(area, options);
  warn(options.on_message, {}, fmt::format("the cut falls apart into {} separate pieces", readable_count(pieces)),
       "to join them, widen the lines with --stroke-width, or draw lines between them; transfer tape holds vinyl");
}

/// The rings go by bands down the page, to the right and to the left by turns. A ring takes its turn when the cutter
/// has passed all of it. It has then passed all that is inside it too, so no test of containment is needed.
std::vector<std::size_t> cutting_order(const Rings& rings) {
  std::vector<Box> boxes;
  Box all;
  for (const Ring& ring : rings) all.add(boxes.emplace_back(box_of(ring)));
  // Among evenly spread points, bands of this height give about the shortest way.
  const double band_height = std::sqrt(3 * all.width() * all.height() / static_cast<double>(rings.size()));
  std::vector<std::tuple<double, double, double, std::size_t>> keys;
  for (std::size_t i = 0; i < rings.size(); ++i) {
    const double band = std::floor((boxes[i].ymax - all.ymin) / band_height);
    const double passed = std::fmod(band, 2) == 0 ? boxes[i].xmax : -boxes[i].xmin;
    keys.emplace_back(band, passed, std::abs(ClipperLib::Area(rings[i])), i);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<std::size_t> order(keys.size());
  std::transform(keys.begin(), keys.end(), order.begin(), [](const auto& key) { return std::get<3>(key); });
  return order;
}

/// Starts at the corner nearest to where the last line ended.
void add_closed_line(const Ring& ring, Lines& lines) {
  std::vector<Point> line;
  for (const ClipperLib::IntPoint& p : ring)
    line.push_back({static_cast<double>(p.X) / units_per_mm, static_cast<double>(p.Y) / units_per_mm});
  const Point from = lines.empty() ? Point{} : lines.points().back();
  const auto nearer = [&](Point a, Point b) { return distance(a, from) < distance(b, from); };
  std::rotate(line.begin(), std::min_element(line.begin(), line.end(), nearer), line.end());
  line.push_back(line.front());
  lines.add(line);
}

}  // namespace

Lines outlines(const layout::Drawing& drawing, const Options& options) {
  const Rings area = without_specks(inked_area(drawing, options), options);
  if (area.empty()) {
    fail(Error::Kind::input, "there is nothing to cut: no ink on the page is large enough to have an outline",
         "use a wider --stroke-width, a colour other than the paper's, or less --zoom");
  }
  warn_of_falling_apart(area, options);
  Lines lines;
  for (const std::size_t i : cutting_order(area)) add_closed_line(area[i], lines);
  return lines;
}

}  // namespace frond::plot::cut
