// A drawing as a few shapes that are each drawn once and placed many times.
#pragma once

#include "layout/fit.hpp"

namespace frond::web {

/// Its paths are in px, around its own origin, and have their final looks.
struct Motif {
  struct Copy {
    std::uint32_t motif;             ///< An earlier one.
    Affine map;                      ///< Only a turn, a mirror and a shift.
    std::optional<CssColor> stroke;  ///< Takes the place of the colour of `Scene::plain` in it.
  };

  /// Paths, and then copies over them.
  struct Layer {
    layout::Paths paths;
    std::vector<Copy> copies;
  };

  std::vector<Layer> layers;
  double radius = 0;  ///< All of it is within this distance of its origin.
};

/// The last motif is the whole page. Browsers expand every copy, so the copies are few, and nest only a few deep.
/// Empty when the figure has no repeats that would pay, or its picture would change.
std::vector<Motif> motifs_of(const layout::Figure& figure, const layout::Fit& fit);

}  // namespace frond::web
