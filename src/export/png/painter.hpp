// Painting page paths into an image.
#pragma once

#include "export/png/image.hpp"
#include "frond/options.hpp"
#include "layout/drawing.hpp"

namespace frond::exporting {

/// Where a page lies in an image.
struct PageInImage {
  Window clip;       ///< All that may be painted.
  double scale = 1;  ///< Pixels to a px of the page.
  Point origin{};    ///< The pixel position of its top left corner.

  Point operator()(Point p) const { return {origin.x + p.x * scale, origin.y + p.y * scale}; }
  Box operator()(const Box& box) const {
    const Point low = (*this)(Point{box.xmin, box.ymin});
    const Point high = (*this)(Point{box.xmax, box.ymax});
    return {low.x, low.y, high.x, high.y};
  }
};

/// The result does not depend on the number of threads.
void paint_batch(const layout::Paths& batch, const layout::Scene& scene, const PageInImage& page,
                 const Options& options, Image& image);

}  // namespace frond::exporting
