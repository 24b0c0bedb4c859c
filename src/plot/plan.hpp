// The plot stage: from a drawing to what each pen does.
#pragma once

#include <vector>

#include "frond/render.hpp"
#include "layout/drawing.hpp"
#include "plot/device/device.hpp"
#include "plot/device/mounting.hpp"
#include "plot/lines.hpp"

namespace frond::plot {

struct Pen {
  Color color;
  Lines strokes;  ///< In the order they are drawn. Never empty.
  PlotCost cost;
  PlotCost turtle_order;  ///< Of the same marks with no planning.
};

/// Lengths are in mm.
struct Plan {
  Device device;
  Vec page{};
  Mounting mounting;
  double pen_width = 0;
  std::vector<Pen> pens;  ///< Pen 1 first.
};

/// Whether ink that the device cannot reach is an error.
enum class BedLimit : bool { ignore, check };

/// The plan depends on the drawing, the device and the plot options alone.
Plan make_plan(const layout::Drawing& drawing, Device device, BedLimit bed_limit, const Options& options);

}  // namespace frond::plot
