// Level of detail under a budget of points. A cell with more than its share of the sheet's points is drawn as with
// `--detail`, and again at half the resolution while it is still over: three drawings at most. The resolution has
// a floor, so the budget is an aim and not a limit.
#include "layout/sheet/thumbnail.hpp"

#include <algorithm>
#include <cassert>

#include "layout/finish/regroup.hpp"
#include "layout/routes/stream.hpp"

namespace frond::layout {
namespace {

// A sheet of a million points is a few MB, and opens quickly. One cell's share of them stays within these bounds.
constexpr double sheet_points = 1'000'000;
constexpr double least_cell_points = 4'000;
constexpr double most_cell_points = 50'000;

// Resolutions, in steps of detail along a frame's longer side. The least is about one for each px on a screen.
constexpr double full_resolution = 800;
constexpr double least_resolution = 200;
constexpr double most_cells_at_full_resolution = 50;  // More would seldom fit the budget, so they start at half.

/// The page to draw on is this many times larger than the frame. Lines then shrink with the picture, as on a reduced
/// copy of its usual page, but never until they fade.
double reduction_for(double frame_side, double stroke_width) {
  // In px.
  constexpr double usual_side = 800;
  constexpr double thinnest_line = 0.6;
  constexpr double small_side = 200;  // In a smaller frame the thinnest line shrinks too, or it would fill the picture.
  const double thinnest = thinnest_line * std::min(1.0, frame_side / small_side);
  const double full_reduction = usual_side / frame_side;
  return std::clamp(stroke_width / thinnest, std::min(1.0, full_reduction), full_reduction);
}

}  // namespace

Thumbnail draw_thumbnail(std::unique_ptr<CellFigure> cell, const Box& frame, std::size_t cells) {
  assert(cell != nullptr && cells > 0);
  constexpr double margin_share = 0.06;  // Of the shorter side: it keeps the ink off the border.
  const double side = std::max(frame.width(), frame.height());
  const double reduction = reduction_for(side, cell->figure.system.settings.stroke_width.value_or(1));
  const PaperSize size{frame.width() * reduction, frame.height() * reduction, false};
  const Paper paper{.size = size, .margin = margin_share * std::min(size.width, size.height)};
  cell->options.max_page = infinity;  // The limit is for the sheet, which has met it.

  const auto count = static_cast<double>(cells);
  const double budget = std::clamp(sheet_points / count, least_cell_points, most_cell_points);
  const double asked_detail = cell->options.detail;
  const bool simplifies = asked_detail == 0 && cell->figure.measures.points > budget;
  double resolution = count > most_cells_at_full_resolution ? full_resolution / 2 : full_resolution;
  for (;; resolution /= 2) {
    cell->options.detail = (simplifies ? side / resolution : asked_detail) * reduction;
    Fit fitted = fit(cell->figure, paper);
    Drawing drawing = collect(cell->figure, fitted);
    const auto points = static_cast<double>(drawing.paths.points.size());
    if (simplifies && points > budget && resolution > least_resolution) continue;

    drawing.scene.marks = points * count;  // What a reader can take depends on the whole file.
    Buffer<Path> scratch;
    drop_flat_fills(drawing.paths);
    regroup(drawing.paths, drawing.scene, scratch);
    return {std::move(cell), std::move(fitted), std::move(drawing)};
  }
}

}  // namespace frond::layout
