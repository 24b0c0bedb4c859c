#include "layout/finish/simplify.hpp"

#include <algorithm>

namespace frond::layout {
namespace {

/// Appends what is kept after `first`, up to and with `last`. `out` never passes the point being read.
Point* keep_corners(const Point* first, const Point* last, Point from, double tolerance, Point* out) {
  const Point* farthest = nullptr;
  double most = tolerance;
  for (const Point* p = first + 1; p < last; ++p) {
    if (const double off = distance_to_segment(*p, from, *last); off > most) {
      most = off;
      farthest = p;
    }
  }
  if (farthest == nullptr) {
    *out = *last;
    return out + 1;
  }
  const Point corner = *farthest;
  return keep_corners(farthest, last, corner, tolerance, keep_corners(first, farthest, from, tolerance, out));
}

}  // namespace

void simplify(Paths& paths, double tolerance) {
  constexpr std::uint32_t stretch = 512;  // It bounds the recursion too.
  for (Path& path : paths.paths) {
    if (paths.looks[path.style].curved) continue;
    Point* points = &paths.points[path.first];
    Point* out = points + 1;
    for (std::uint32_t at = 0; at + 1 < path.count; at += stretch) {
      out = keep_corners(points + at, points + std::min(at + stretch, path.count - 1), out[-1], tolerance, out);
    }
    path.count = static_cast<std::uint32_t>(out - points);
  }
}

}  // namespace frond::layout
