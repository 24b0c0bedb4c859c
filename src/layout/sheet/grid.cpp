// The grid of a sheet, by exhaustive search: every number of columns is tried, and the best score wins. On paper the
// score is the size of the pictures. Without paper it is how close the sheet comes to the shape of a screen. Empty
// places in the last row lower both. The time is linear in the number of cells, and all cells get one size.
// The proportions here are choices of design, not derived values.
#include "layout/sheet/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "base/fail.hpp"
#include "base/font_metrics.hpp"
#include "base/text.hpp"

namespace frond::layout {
namespace {

// Shares of a picture's width, so that a sheet looks the same at any size.
constexpr double gutter_share = 0.06;
constexpr double label_share = 0.075;
constexpr double largest_label = 13;  // In px: ordinary text, under however large a picture.

// Shares of the page's shorter side. Printers cannot reach the edge, so print gets the wider margin.
constexpr double print_margin_share = 0.06;
constexpr double screen_margin_share = 0.04;
constexpr double usual_page_side = 800;  // In px. It stands for that side when there is no paper.
constexpr double headings_per_side = 40;

// In ems.
constexpr double line_height = 1.7;
constexpr double heading_baseline = 0.8;
constexpr double label_baseline = 1.4;

// How far type may shrink before its text is shortened.
constexpr double least_heading_scale = 0.6;
constexpr double least_common_label_scale = 0.85;  // All labels together.
constexpr double least_label_scale = 0.7;          // Then each long one alone.

// Width over height. A narrower frame has no room for its label, and a wider one is mostly label.
constexpr double least_aspect = 0.6;
constexpr double most_aspect = 1.8;
constexpr double most_stretch = 1.3;  // How much taller than its picture a frame may get, to fill the paper.

// Without paper, a frame has the area of a square with one of these sides, in px.
constexpr double large_frame_side = 250;
constexpr double small_frame_side = 200;
constexpr std::size_t most_large_frames = 24;  // About one screen of them.

constexpr Color paper_color{255, 255, 255};
constexpr Color border_color{214, 214, 210};
constexpr Color heading_color{30, 30, 28};
constexpr Color label_color{80, 80, 76};

struct SheetGrid {
  std::size_t columns;
  std::size_t rows;
  Vec picture{0, 0};

  SheetGrid(std::size_t cells, std::size_t across) : columns(across), rows((cells + across - 1) / across) {}

  double gutter() const { return picture.x * gutter_share; }
  double label() const { return std::min(picture.x * label_share, largest_label); }
  /// From the bottom of a picture to that of its label.
  double strip() const { return label() * line_height; }
  Vec pitch() const { return {picture.x + gutter(), picture.y + strip() + gutter()}; }
  Vec size() const {
    return {pitch().x * static_cast<double>(columns) - gutter(), pitch().y * static_cast<double>(rows) - gutter()};
  }
};

/// Gives the grid the largest pictures that fit in `room`, and scores it.
double size_for_paper(SheetGrid& grid, Vec room, double aspect) {
  const auto across = static_cast<double>(grid.columns);
  const auto down = static_cast<double>(grid.rows);
  // In widths of a picture.
  const double labels_and_gutters = down * label_share * line_height + (down - 1) * gutter_share;
  const double grid_width = across + (across - 1) * gutter_share;
  const double grid_height = down / (aspect * most_stretch) + labels_and_gutters;
  grid.picture.x = std::min(room.x / grid_width, room.y / grid_height);

  const double free_height = (room.y - (down - 1) * grid.gutter()) / down - grid.strip();
  grid.picture.y = std::min(grid.picture.x / aspect * most_stretch, free_height);
  return std::min(grid.picture.x, grid.picture.y * aspect);
}

/// Gives the grid pictures of a fixed area, and scores it.
double size_for_screen(SheetGrid& grid, std::size_t cells, double aspect) {
  constexpr double screen_aspect = 1.4;
  constexpr double shape_weight = 0.3;  // An exponent. It is below 1, so a full last row matters more than the shape.
  const double side = cells <= most_large_frames ? large_frame_side : small_frame_side;
  grid.picture = {std::round(side * std::sqrt(aspect)), std::round(side / std::sqrt(aspect))};
  const double ratio = grid.size().x / grid.size().y / screen_aspect;
  return std::pow(std::min(ratio, 1 / ratio), shape_weight);
}

/// The grid with the best score, or the one that the sheet asks for. `room` is that of the paper, if there is any.
SheetGrid best_grid(const Sheet& sheet, std::optional<Vec> room, double aspect) {
  const std::size_t count = sheet.cells.size();
  const std::size_t asked = std::min(static_cast<std::size_t>(std::max(sheet.columns, 0)), count);
  const std::size_t fewest = asked > 0 ? asked : 1;
  const std::size_t most = asked > 0 ? asked : count;
  SheetGrid best(count, 1);
  double best_score = -infinity;
  for (std::size_t columns = fewest; columns <= most; ++columns) {
    SheetGrid grid(count, columns);
    const double filled = static_cast<double>(count) / static_cast<double>(grid.columns * grid.rows);
    const double score = filled * (room ? size_for_paper(grid, *room, aspect) : size_for_screen(grid, count, aspect));
    if (score > best_score) best = grid;
    best_score = std::max(best_score, score);
  }
  return best;
}

/// Labels share one size as far as they can.
double common_label_size(const Sheet& sheet, const SheetGrid& grid) {
  double size = grid.label();
  for (const Cell& cell : sheet.cells) size = std::min(size, grid.picture.x / helvetica_width(code_points(cell.label)));
  return std::max(size, grid.label() * least_common_label_scale);
}

std::vector<SheetCell> place_cells(const Sheet& sheet, const SheetGrid& grid, Point top_left) {
  const double label_size = common_label_size(sheet, grid);
  std::vector<SheetCell> cells;
  for (std::size_t i = 0; i < sheet.cells.size(); ++i) {
    const std::size_t row = i / grid.columns;
    const std::size_t column = i % grid.columns;
    const Point corner{top_left.x + grid.pitch().x * static_cast<double>(column),
                       top_left.y + grid.pitch().y * static_cast<double>(row)};
    const Box frame{corner.x, corner.y, corner.x + grid.picture.x, corner.y + grid.picture.y};
    const Point baseline{frame.xmin, frame.ymax + grid.label() * label_baseline};
    const Caption label{sheet.cells[i].label, baseline, label_size, label_color};
    cells.push_back({frame, fit_caption(label, label_size * least_label_scale, grid.picture.x)});
  }
  return cells;
}

}  // namespace

SheetLayout lay_out(const Sheet& sheet, std::optional<PaperSize> paper, std::optional<double> margin, double aspect) {
  assert(!sheet.cells.empty());
  const bool physical = paper && paper->physical;
  const double shorter = paper ? std::min(paper->width, paper->height) : usual_page_side;
  const double edge = margin.value_or(shorter * (physical ? print_margin_share : screen_margin_share));
  const double heading_size = shorter / headings_per_side;
  const double top = edge + (trim(sheet.title).empty() ? 0 : heading_size * line_height);
  std::optional<Vec> room;
  if (paper) room = Vec{paper->width - 2 * edge, paper->height - edge - top};
  if (room && (room->x < 1 || room->y < 1)) {
    fail(Error::Kind::input, fmt::format("a margin of {:g} px leaves no room for the sheet on its page", edge),
         "use a smaller margin or a larger page");
  }

  const SheetGrid grid = best_grid(sheet, room, std::clamp(aspect, least_aspect, most_aspect));
  const Vec size = grid.size();
  const Page page{.width = paper ? paper->width : std::ceil(size.x + 2 * edge),
                  .height = paper ? paper->height : std::ceil(size.y + top + edge),
                  .background = paper_color,
                  .title = sheet.title};
  const double left = (page.width - size.x) / 2;
  const Caption heading{sheet.title, {left, edge + heading_size * heading_baseline}, heading_size, heading_color};
  const double heading_room = std::max(size.x, page.width - edge - left);
  return {.page = page,
          .physical = physical,
          .heading = fit_caption(heading, heading_size * least_heading_scale, heading_room),
          .cells = place_cells(sheet, grid, {left, top}),
          .border = {.color = border_color, .width = std::min(1.0, grid.picture.x / large_frame_side)}};
}

}  // namespace frond::layout
