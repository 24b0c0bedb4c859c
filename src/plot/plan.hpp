// The plot stage: from a drawing to what each pen does.
#pragma once

#include <algorithm>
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
  PlotCost turtle_order;      ///< Of the same marks with no planning.
  int number = 0;             ///< From 1, in the order of use. It is the same when the other pens are left out.
  std::vector<Index> pauses;  ///< The strokes before which the pen is refilled, in rising order.

  bool pauses_before(Index stroke) const { return std::binary_search(pauses.begin(), pauses.end(), stroke); }
};

/// Lengths are in mm.
struct Plan {
  Device device;
  Vec page{};
  Mounting mounting;
  double pen_width = 0;
  std::vector<Pen> pens;  ///< In the order of use.

  /// Whether the machine stops on the way, for another pen or a refill.
  bool waits() const { return pens.size() > 1 || (pens.size() == 1 && !pens.front().pauses.empty()); }
};

/// Whether ink that the device cannot reach is an error.
enum class BedLimit : bool { ignore, check };

/// The plan depends on the drawing, the device and the plot options alone.
Plan make_plan(const layout::Drawing& drawing, Device device, BedLimit bed_limit, const Options& options);

}  // namespace frond::plot
