// Colour quantisation by agglomerative clustering: the two colours that are nearest in Oklab are merged, until there is
// a pen for each. A cluster keeps the colour with the longer lines, not a mean, so every pen has a colour of the
// drawing.
//
// Cost: O(k² log k) for k colours. Uniform quantisation first brings k down to `most_compared`.
#include "plot/marks/pens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <numeric>
#include <optional>
#include <tuple>
#include <unordered_map>

#include "base/color.hpp"
#include "base/fail.hpp"
#include "base/oklab.hpp"

namespace frond::plot {
namespace {

/// This many colours make half a million pairs, which is still quick to sort.
constexpr std::size_t most_compared = 1024;

struct ColorUse {
  Color color;
  Index rank = none;  ///< Its first place in the palette.
  double length = 0;  ///< Of all its lines.
  Index merged_into = none;
};

/// The colour without the `dropped` low bits of each channel.
std::uint32_t color_key(Color c, int dropped) {
  return (c.red >> dropped << 16) | (c.green >> dropped << 8) | (c.blue >> dropped);
}

void merge_ink(std::vector<ColorUse>& inks, Index from, Index into) {
  assert(from != into && inks[from].merged_into == none && inks[into].merged_into == none);
  inks[from].merged_into = into;
  inks[into].length += inks[from].length;
  inks[into].rank = std::min(inks[into].rank, inks[from].rank);
}

/// Merges colours that differ only in their low bits, until few enough are left to compare all pairs.
std::vector<Index> coarsen(std::vector<ColorUse>& inks) {
  std::vector<Index> left(inks.size());
  std::iota(left.begin(), left.end(), 0);
  for (int dropped = 1; left.size() > most_compared; ++dropped) {
    std::unordered_map<std::uint32_t, Index> first;
    std::erase_if(left, [&](Index i) {
      const auto [found, added] = first.emplace(color_key(inks[i].color, dropped), i);
      if (!added) merge_ink(inks, i, found->second);
      return !added;
    });
  }
  return left;
}

/// The inks that keep a pen.
std::vector<Index> merge_nearest(std::vector<ColorUse>& inks, std::size_t pens) {
  std::vector<Index> left = coarsen(inks);
  if (left.size() <= pens) return left;
  std::vector<std::tuple<double, Index, Index>> pairs;
  std::vector<Oklab> labs;
  for (const Index i : left) {
    const Oklab lab = to_oklab(inks[i].color);
    for (std::size_t j = 0; j < labs.size(); ++j) {
      pairs.emplace_back(color_distance(lab, labs[j]), left[j], i);
    }
    labs.push_back(lab);
  }
  std::sort(pairs.begin(), pairs.end());
  std::size_t count = left.size();
  for (auto [difference, a, b] : pairs) {
    if (inks[a].merged_into != none || inks[b].merged_into != none) continue;
    if (inks[b].length > inks[a].length) std::swap(a, b);
    merge_ink(inks, b, a);
    if (--count == pens) break;
  }
  std::erase_if(left, [&](Index i) { return inks[i].merged_into != none; });
  assert(left.size() == pens);
  return left;
}

Index kept_ink(const std::vector<ColorUse>& inks, Index i) {
  while (inks[i].merged_into != none) i = inks[i].merged_into;
  return i;
}

void report_merges(const std::vector<ColorUse>& inks, const Device& device, const MessageHandler& on_message) {
  constexpr int most_named = 4;
  std::string merges;
  int count = 0;
  for (Index i = 0; i < inks.size(); ++i) {
    if (inks[i].merged_into == none || ++count > most_named) continue;
    merges += fmt::format("{}{} into {}", count > 1 ? ", " : "", to_hex(inks[i].color),
                          to_hex(inks[kept_ink(inks, i)].color));
  }
  if (count == 0) return;
  if (count > most_named) merges += fmt::format(" and {} more", count - most_named);
  warn(on_message, {},
       fmt::format("the drawing has {} colours and {} has {} pen{}, so the nearest are merged: {}", inks.size(),
                   device.name, device.pens, device.pens == 1 ? "" : "s", merges));
}

}  // namespace

PenChoice choose_pens(const layout::Paths& paths, const Device& device, const MessageHandler& on_message) {
  std::vector<ColorUse> inks;
  std::vector<Index> ink_of_look(paths.looks.size(), none);
  std::unordered_map<std::uint32_t, Index> by_color;
  for (const Path& path : paths.paths) {
    const layout::Look& look = paths.looks[path.style];
    const Color color = look.style.color;
    if (color.alpha == 0) continue;
    Index& ink = ink_of_look[path.style];
    if (ink == none) {
      ink = by_color.try_emplace(color_key(color, 0), inks.size()).first->second;
      if (ink == inks.size()) inks.push_back({{color.red, color.green, color.blue}});
      if (look.palette_index >= 0) inks[ink].rank = std::min<Index>(inks[ink].rank, look.palette_index);
    }
    inks[ink].length += length_of(paths.points_of(path));
  }

  std::vector<Index> kept = merge_nearest(inks, device.pens);
  std::stable_sort(kept.begin(), kept.end(), [&](Index a, Index b) { return inks[a].rank < inks[b].rank; });
  report_merges(inks, device, on_message);

  PenChoice choice;
  std::vector<Index> pen_of_ink(inks.size());
  for (const Index ink : kept) {
    pen_of_ink[ink] = static_cast<Index>(choice.colors.size());
    choice.colors.push_back(inks[ink].color);
  }
  for (const Index ink : ink_of_look) choice.of_look.push_back(ink == none ? none : pen_of_ink[kept_ink(inks, ink)]);
  return choice;
}

std::string nearest_color_name(Color color) {
  std::string best;
  double least = infinity;
  for (const std::string& name : color_names()) {
    const std::optional<Color> named = parse_color(name);
    if (!named || named->alpha == 0) continue;
    if (const double apart = color_distance(to_oklab(color), to_oklab(*named)); apart < least) {
      least = apart;
      best = name;
    }
  }
  return best;
}

}  // namespace frond::plot
