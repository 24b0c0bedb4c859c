#include "branch/region.hpp"

namespace frond::branch {
namespace {

/// How far the flattened outline may be from the curves, as a share of the shape's size. Stored seeds depend on it.
constexpr double outline_tolerance = 1e-4;

constexpr std::size_t strip_count = 256;

/// Of a step: a shorter part of it, outside the shape, is only rounding.
constexpr double least_share = 1e-6;

bool is_filled(const ShapePart& part) { return part.paint != Style::Paint::stroke; }

}  // namespace

Region::Region(const Shape& shape, Vec ahead, double size, double lift) : strips_(strip_count) {
  // A shape heads toward +x and has y down. Built-in ones are not all one unit long, nor do all start at (0,0).
  add_edges(shape, {.d = -1}, outline_tolerance);
  const double longer = std::max(box_.width(), box_.height());
  const Vec axis = ahead * (longer > 0 ? size / longer : 0);
  const Point origin = Point{0, 0} + ahead * lift - rotated({box_.xmin, (box_.ymin + box_.ymax) / 2}, axis);
  const Affine map = Affine::along(origin, origin + axis);
  box_ = {};
  for (Edge& edge : edges_) {
    edge = {map(edge.from), map(edge.to), edge.part};
    box_.add(edge.to);
  }
  for (std::uint32_t i = 0; i < edges_.size(); ++i) {
    const auto [low, high] = std::minmax(edges_[i].from.y, edges_[i].to.y);
    for (std::size_t strip = strip_of(low); strip <= strip_of(high); ++strip) strips_[strip].push_back(i);
  }
}

void Region::add_edges(const Shape& shape, const Affine& map, double tolerance) {
  const bool has_fills = std::any_of(shape.parts.begin(), shape.parts.end(), is_filled);
  for (const ShapePart& part : shape.parts) {
    if (has_fills && !is_filled(part)) continue;
    for (const Contour& contour : part.contours) {
      const std::vector<Point> ring = flatten(contour, map, tolerance, true);
      for (std::size_t i = 1; i < ring.size(); ++i) {
        edges_.push_back({ring[i - 1], ring[i], static_cast<std::uint32_t>(even_odd_.size())});
        box_.add(ring[i]);
      }
    }
    even_odd_.push_back(part.paint != Style::Paint::fill);
  }
}

std::size_t Region::strip_of(double y) const {
  const double strip = (y - box_.ymin) / box_.height() * strip_count;
  return strip > 0 ? static_cast<std::size_t>(std::min(strip, strip_count - 1.0)) : 0;
}

bool Region::contains(Point point) const {
  if (!box_.contains(point)) return false;
  const std::vector<std::uint32_t>& strip = strips_[strip_of(point.y)];
  int winding = 0;
  for (std::size_t i = 0; i < strip.size(); ++i) {
    const Edge& edge = edges_[strip[i]];
    const int upward = (edge.from.y <= point.y ? 1 : 0) - (edge.to.y <= point.y ? 1 : 0);
    if (cross(edge.to - edge.from, point - edge.from) * upward > 0) winding += upward;
    if (i + 1 < strip.size() && edges_[strip[i + 1]].part == edge.part) continue;
    if (even_odd_[edge.part] ? winding % 2 != 0 : winding != 0) return true;
    winding = 0;
  }
  return false;
}

// The step is cut wherever it meets an edge, and the middle of each part tells where that part lies.
Region::Passage Region::passage(Point from, Point to) const {
  const Vec way = to - from;
  std::vector<double> cuts{0, 1};
  for (std::size_t strip = strip_of(std::min(from.y, to.y)); strip <= strip_of(std::max(from.y, to.y)); ++strip) {
    for (const std::uint32_t index : strips_[strip]) {
      const Edge& edge = edges_[index];
      const double turn = cross(way, edge.to - edge.from);
      if (turn == 0) continue;
      const double along = cross(edge.from - from, edge.to - edge.from) / turn;
      const double along_edge = cross(edge.from - from, way) / turn;
      if (along > 0 && along < 1 && std::abs(along_edge - 0.5) <= 0.5 + least_share) cuts.push_back(along);
    }
  }
  std::sort(cuts.begin(), cuts.end());
  bool was_outside = false;
  bool was_inside = false;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    if (cuts[i] - cuts[i - 1] < least_share) continue;
    const bool inside = contains(from + way * ((cuts[i - 1] + cuts[i]) / 2));
    if (was_inside && !inside) return Passage::leaves;
    (inside ? was_inside : was_outside) = true;
  }
  return !was_inside ? Passage::outside : was_outside ? Passage::enters : Passage::inside;
}

double Region::distance_to(Point point) const {
  double least = infinity;
  for (const Edge& edge : edges_) least = std::min(least, distance_to_segment(point, edge.from, edge.to));
  return least;
}

}  // namespace frond::branch
