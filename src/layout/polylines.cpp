#include "layout/polylines.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace frond::layout {
namespace {

void map_points(const Point* from, std::size_t count, const Affine& map, Point* to) {
  std::transform(from, from + count, to, map);
}

#if defined(__x86_64__)
/// Two points at a time: (x, y) times (a, d), plus (y, x) times (c, b), plus (e, f).
[[gnu::target("avx2")]] void map_points_avx2(const Point* from, std::size_t count, const Affine& map, Point* to) {
  const __m256d straight = _mm256_setr_pd(map.a, map.d, map.a, map.d);
  const __m256d crossed = _mm256_setr_pd(map.c, map.b, map.c, map.b);
  const __m256d shift = _mm256_setr_pd(map.e, map.f, map.e, map.f);
  // A store that straddles two cache lines costs double.
  std::size_t i = std::min<std::size_t>(count, reinterpret_cast<std::uintptr_t>(to) / sizeof(Point) % 2);
  map_points(from, i, map, to);
#pragma GCC unroll 4
  for (; i + 2 <= count; i += 2) {
    const __m256d pair = _mm256_loadu_pd(&from[i].x);
    _mm256_storeu_pd(&to[i].x, pair * straight + _mm256_permute_pd(pair, 0b0101) * crossed + shift);
  }
  map_points(from + i, count - i, map, to + i);
}
#endif

/// Copies paths, and adds to their first point and their style, in one vector addition each.
void shift_paths(std::span<const Path> from, std::uint32_t first, std::uint32_t style, Path* to) {
  using Words [[gnu::vector_size(sizeof(Path))]] = std::uint32_t;
  static_assert(sizeof(Path) == 16 && offsetof(Path, first) == 0 && offsetof(Path, style) == 8);
#pragma GCC unroll 4
  for (const Path& path : from) {
    Words words;
    std::memcpy(&words, &path, sizeof words);
    words += Words{first, 0, style, 0};
    std::memcpy(to++, &words, sizeof words);
  }
}

}  // namespace

void transform(const Point* from, std::size_t count, const Affine& map, Point* to) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return map_points_avx2(from, count, map, to);
#endif
  map_points(from, count, map, to);
}

void Polylines::append(const Paths& paths, const Affine& map, std::span<const std::uint32_t> looks) {
  assert(!paths.paths.empty() && looks.size() == paths.looks.size());
  const Path& first = paths.paths[0];
  const bool joined = continues(map(paths.points[0]), looks[first.style]);
  if (!joined) end();
  if (joined && merge_ && goes_straight(map(paths.points[1]))) out_.points.pop_back();
  const std::size_t skipped = joined ? 1 : 0;
  const auto shift = static_cast<std::uint32_t>(out_.points.size() - skipped);
  const std::size_t count = paths.points.size() - skipped;
  Point* points = out_.points.room(count);
  transform(paths.points.data() + skipped, count, map, points);
  if (joined && paths.paths.size() > 1) {
    out_.points.keep_until(points + first.count - 1);
    end();
  }
  out_.points.keep_until(points + count);
  Path* out = out_.paths.room(paths.paths.size());
  const std::span<const Path> added(paths.paths.data() + skipped, paths.paths.size() - skipped);
  shift_paths(added, shift, looks[0], out);
  for (std::size_t i = 0; looks.size() > 1 && i < added.size(); ++i) out[i].style = looks[added[i].style];
  out_.paths.keep_until(out + added.size());
  const std::uint32_t last = out_.paths.back().style;
  open_look_ = out_.looks[last].is_line() ? last : none;
}

}  // namespace frond::layout
