#include "layout/layer.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <functional>

namespace frond::layout {
namespace {

/// With all the looks of `batch`, so that its paths keep their indices.
Paths with_looks_of(const Paths& batch) {
  Paths paths{.looks = batch.looks};
  for (Look& look : paths.looks) look.layered = false;
  return paths;
}

void copy(const Paths& batch, const Path& path, Paths& to) {
  to.add(batch.points_of(path), path.style, path.closed, path.ring);
}

/// Under a mask an edge would be smoothed twice, and thin twigs would fade. So the colours lie on a sheet of one of
/// them, and only the mask has edges.
void add_backdrop(Look look, const Page& page, Paths& colors) {
  look.style.paint = Style::Paint::fill;
  look.curved = look.is_wood = false;
  colors.looks.push_back(look);
  const std::array<Point, 5> corners{{{0, 0}, {page.width, 0}, {page.width, page.height}, {0, page.height}, {0, 0}}};
  colors.add(corners, static_cast<std::uint32_t>(colors.looks.size() - 1), true);
}

}  // namespace

bool has_layer(const Paths& batch) {
  const auto is_layered = [&](const Path& path) { return batch.looks[path.style].layered; };
  return std::any_of(batch.looks.begin(), batch.looks.end(), std::mem_fn(&Look::layered)) &&
         std::any_of(batch.paths.begin(), batch.paths.end(), is_layered);
}

LayeredPaths split_at_layer(const Paths& batch, const Page& page) {
  const Paths empty = with_looks_of(batch);
  LayeredPaths split{.below = empty, .colors = empty, .mask = empty, .above = empty};
  std::vector<Path> layer;
  for (const Path& path : batch.paths) {
    if (batch.looks[path.style].layered) {
      layer.push_back(path);
    } else {
      copy(batch, path, layer.empty() ? split.below : split.above);
    }
  }
  assert(!layer.empty());

  const auto alpha_of = [&](const Path& path) { return batch.looks[path.style].style.color.alpha; };
  std::stable_sort(layer.begin(), layer.end(), [&](const Path& a, const Path& b) { return alpha_of(a) < alpha_of(b); });
  for (Look& look : split.colors.looks) look.style.color.alpha = 255;
  if (alpha_of(layer.front()) == alpha_of(layer.back())) {
    split.alpha = alpha_of(layer.front());
  } else {
    add_backdrop(split.colors.looks[layer[layer.size() / 2].style], page, split.colors);
    for (Look& look : split.mask.looks) {
      const std::uint8_t grey = look.style.color.alpha;
      look.set_color({Color{grey, grey, grey}});
    }
    for (const Path& path : layer) copy(batch, path, split.mask);
  }
  for (const Path& path : layer) copy(batch, path, split.colors);
  return split;
}

}  // namespace frond::layout
