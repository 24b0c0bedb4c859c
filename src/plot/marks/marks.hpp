// What a pen has to draw for the strokes and fills of a picture.
#pragma once

#include <vector>

#include "frond/render.hpp"
#include "layout/drawing.hpp"
#include "plot/marks/pens.hpp"

namespace frond::plot {

struct Marks {
  Lines lines;            ///< Centre lines, passes, outlines and hatches, without what later paint hides.
  PlotCost turtle_order;  ///< What they cost when each path is plotted as it comes.
  bool hatched = false;   ///< Some are passes or hatches.
};

/// The marks of each pen. `paths` have no stamps and are in px, as is `clip`, outside of which nothing is marked.
std::vector<Marks> marks_by_pen(const layout::Paths& paths, const std::optional<Box>& clip, const PenChoice& pens,
                                const Device& device, Point home, const Options& options);

}  // namespace frond::plot
