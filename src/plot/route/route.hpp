// From the lines that one pen has to draw to the strokes it draws them in.
#pragma once

#include "frond/options.hpp"
#include "plot/device/device.hpp"
#include "plot/lines.hpp"

namespace frond::plot {

/// The same ink with no line drawn twice, in the fewest strokes, in no particular order.
Lines distinct_strokes(const Lines& lines, const Options& options);

/// Those strokes with the least travel. With `retrace` or `join` among the options it aims at the least time instead,
/// and is never slower than without them.
Lines route(const Lines& lines, const Device& device, Point home, const Options& options);

/// The same strokes, but that the pen stays down from one to the next where they are under `gap` apart.
Lines bridged(const Lines& strokes, double gap);

}  // namespace frond::plot
