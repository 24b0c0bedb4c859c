// How chains of curves are dealt into SVG elements, flat or compact.
#pragma once

#include <algorithm>
#include <span>

#include "export/svg/document.hpp"

namespace frond::exporting {

/// Calls `visit` with each stroke of `paths`, and with each fill and its further rings.
template <typename Visit>
void for_each_coat(std::span<const Path> paths, Visit visit) {
  while (!paths.empty()) {
    const auto end = std::find_if(paths.begin() + 1, paths.end(), [](const Path& path) { return !path.ring; });
    const auto count = static_cast<std::size_t>(end - paths.begin());
    visit(paths.first(count));
    paths = paths.subspan(count);
  }
}

struct CurveElements {
  bool shares;     ///< The coat may start in the element of the one before.
  bool may_break;  ///< Its rings may go in several elements.
  bool grouped;    ///< Those are opaque, in a group that has its opacity.
};

inline CurveElements curve_elements(const layout::Scene& scene, const layout::Look& look, std::span<const Path> coat) {
  const bool is_opaque = !look.translucent();
  const bool shares = is_opaque && (look.is_stroke() || look.is_wood || scene.crowded());
  // The rings of wood have no holes, so together they paint the same in any elements.
  std::size_t points = 0;
  for (const Path& path : coat) points += path.count;
  const bool grouped = look.is_wood && !is_opaque && !fits_one_element(scene, look, points);
  return {shares, look.is_wood && (is_opaque || grouped), grouped};
}

}  // namespace frond::exporting
