#include "layout/sheet/grid.hpp"

#include <fmt/format.h>

#include <array>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::layout {
namespace {

// These are shares of a cell's width, so that a sheet looks the same at any size.
constexpr double gutter_share = 0.06;
constexpr double label_share = 0.075;
constexpr double largest_label = 13;

/// In ems. ASCII has the advance widths of Adobe's Helvetica, and all else errs on the wide side.
double text_width(std::u32string_view text) {
  constexpr std::array<short, 95> ascii{278,  278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
                                        556,  556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
                                        1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
                                        667,  778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
                                        333,  556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
                                        556,  556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584};
  double width = 0;
  for (const char32_t code : text) width += code >= ' ' && code <= '~' ? ascii[code - ' '] : code < 0x2000 ? 750 : 1000;
  return width / 1000;
}

/// Smaller type is tried first, down to `least`, and then the middle of the text is left out: labels differ at
/// their ends.
Caption fitted(std::string_view words, Point at, double size, double least, double room, Color color) {
  std::u32string codes = code_points(printable(words));
  size = std::clamp(room / text_width(codes), least, size);
  if (text_width(codes) * size > room * 1.001) {
    std::size_t kept = 0;
    const auto shortened = [&](std::size_t n) { return codes.substr(0, n) + U'…' + codes.substr(codes.size() - n); };
    while (2 * kept + 2 < codes.size() && text_width(shortened(kept + 1)) * size <= room) ++kept;
    codes = shortened(kept);
  }
  std::string text;
  for (const char32_t code : codes) append_utf8(text, code);
  return {text, at, size, color};
}

struct SheetGrid {
  std::size_t columns;
  std::size_t rows;
  Vec picture{0, 0};

  SheetGrid(std::size_t cells, std::size_t across) : columns(across), rows((cells + across - 1) / across) {}

  double gutter() const { return picture.x * gutter_share; }
  double label() const { return std::min(picture.x * label_share, largest_label); }
  /// From the bottom of a picture to that of its label.
  double strip() const { return label() * 1.7; }
  Vec pitch() const { return {picture.x + gutter(), picture.y + strip() + gutter()}; }
  Vec size() const {
    return {pitch().x * static_cast<double>(columns) - gutter(), pitch().y * static_cast<double>(rows) - gutter()};
  }

  /// Takes the largest pictures that fit. They give up some of their shape to fill the room.
  void fill(Vec room, double aspect) {
    const auto across = static_cast<double>(columns);
    const auto down = static_cast<double>(rows);
    const double beside = down * label_share * 1.7 + (down - 1) * gutter_share;
    picture.x = std::min(room.x / (across + (across - 1) * gutter_share), room.y / (down / (aspect * 1.3) + beside));
    picture.y = std::min(picture.x / aspect * 1.3, (room.y - (down - 1) * gutter()) / down - strip());
  }
};

/// The grid with the best score, or the one that the sheet asks for. `shape` sizes a grid and scores it.
template <typename Shape>
SheetGrid best_grid(const Sheet& sheet, const Shape& shape) {
  const std::size_t count = sheet.cells.size();
  const std::size_t asked = std::min(static_cast<std::size_t>(std::max(sheet.columns, 0)), count);
  SheetGrid best(count, 1);
  double best_score = -infinity;
  for (std::size_t columns = asked > 0 ? asked : 1; columns <= (asked > 0 ? asked : count); ++columns) {
    SheetGrid grid(count, columns);
    const double full = static_cast<double>(count) / static_cast<double>(grid.columns * grid.rows);
    const double score = shape(grid) * full;
    if (score > best_score) best = grid;
    best_score = std::max(best_score, score);
  }
  return best;
}

}  // namespace

SheetLayout lay_out(const Sheet& sheet, std::optional<PaperSize> paper, std::optional<double> margin, double aspect) {
  aspect = std::clamp(aspect, 0.6, 1.8);
  const double shorter = paper ? std::min(paper->width, paper->height) : 800;
  const double edge = margin.value_or(shorter * (paper && paper->physical ? 0.06 : 0.04));
  const double heading_size = shorter / 40;
  const double top = edge + (trim(sheet.title).empty() ? 0 : heading_size * 1.7);
  const Vec room = paper ? Vec{paper->width - 2 * edge, paper->height - edge - top} : Vec{infinity, infinity};
  if (room.x < 1 || room.y < 1) {
    fail(Error::Kind::input, fmt::format("a margin of {:g} px leaves no room for the sheet on its page", edge),
         "use a smaller margin or a larger page");
  }
  const SheetGrid grid = best_grid(sheet, [&](SheetGrid& tried) {
    if (paper) {
      tried.fill(room, aspect);
      return std::min(tried.picture.x, tried.picture.y * aspect);
    }
    const double side = sheet.cells.size() <= 24 ? 250 : 200;
    tried.picture = {std::round(side * std::sqrt(aspect)), std::round(side / std::sqrt(aspect))};
    // A screen is somewhat wider than it is high.
    const double off = tried.size().x / tried.size().y / 1.4;
    return std::pow(std::min(off, 1 / off), 0.3);
  });

  const Vec size = grid.size();
  SheetLayout out{.page = {.width = paper ? paper->width : std::ceil(size.x + 2 * edge),
                           .height = paper ? paper->height : std::ceil(size.y + top + edge),
                           .background = Color{255, 255, 255},
                           .title = sheet.title},
                  .physical = paper && paper->physical,
                  .border = {.color = {214, 214, 210}, .width = std::min(1.0, grid.picture.x / 250)}};
  const double left = (out.page.width - size.x) / 2;
  out.heading = fitted(sheet.title, {left, edge + heading_size * 0.8}, heading_size, heading_size * 0.6,
                       std::max(size.x, out.page.width - edge - left), {30, 30, 28});
  // Labels share one size as far as they can.
  double label = grid.label();
  for (const Cell& cell : sheet.cells) label = std::min(label, grid.picture.x / text_width(code_points(cell.label)));
  label = std::max(label, grid.label() * 0.85);
  for (std::size_t i = 0; i < sheet.cells.size(); ++i) {
    const std::size_t row = i / grid.columns;
    const Point corner{left + grid.pitch().x * static_cast<double>(i % grid.columns),
                       top + grid.pitch().y * static_cast<double>(row)};
    const Box frame{corner.x, corner.y, corner.x + grid.picture.x, corner.y + grid.picture.y};
    out.cells.push_back({frame, fitted(sheet.cells[i].label, {frame.xmin, frame.ymax + grid.label() * 1.4}, label,
                                       label * 0.7, grid.picture.x, {80, 80, 76})});
  }
  return out;
}

}  // namespace frond::layout
