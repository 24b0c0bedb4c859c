#include "layout/finish/coverage.hpp"

#include <algorithm>
#include <array>
#include <cassert>

namespace frond::layout {
namespace {

constexpr std::uint32_t word_bits = 64;

/// The cells that a point marks, row by row.
constexpr std::uint32_t disc_radius = 3;
constexpr std::array<std::uint64_t, 2 * disc_radius + 1> disc{0b0001000, 0b0111110, 0b0111110, 0b1111111,
                                                              0b0111110, 0b0111110, 0b0001000};
/// Every point of a marked cell is within 4.25 cells of the line, and a line is tested to within half a cell.
constexpr double cells_per_radius = 4.75;
// In cells, from one sample of a line to the next.
constexpr double marking_spacing = 2;
constexpr double testing_spacing = 1;
/// In cells. A longer line costs more to follow than leaving it out would save.
constexpr double longest_sampled_line = 512;

constexpr double most_grid_cells = 1.6e8;
constexpr std::uint32_t spare_row_words = 2;  ///< For the last cells of a row, and a disc that sticks out past them.

}  // namespace

Coverage::Coverage(const Page& page, double radius) : per_px_(cells_per_radius / radius) {
  static_assert(border > disc_radius);
  const Point corner = in_cells({page.width, page.height});
  if ((corner.x + spare_row_words * word_bits) * (corner.y + 2 * border) > most_grid_cells) return;
  grid_ = {border, border, corner.x, corner.y};
  row_words_ = static_cast<std::size_t>(corner.x) / word_bits + spare_row_words;
  bits_.resize(row_words_ * static_cast<std::size_t>(corner.y + border + 1));
}

template <typename Visit>
bool Coverage::sample(Point from, Point to, double spacing, Visit visit) const {
  const Point start = in_cells(from);
  const Vec along = in_cells(to) - start;
  const double cells = length(along);
  if (cells > longest_sampled_line || !grid_.contains(start) || !grid_.contains(start + along)) return false;
  const int steps = static_cast<int>(cells / spacing) + 1;
  const Vec step = along * (1.0 / steps);
  for (int i = 0; i <= steps; ++i) {
    const Point at = start + step * i;
    if (!visit(static_cast<std::uint32_t>(at.x), static_cast<std::uint32_t>(at.y))) return false;
  }
  return true;
}

void Coverage::mark(Point from, Point to) {
  sample(from, to, marking_spacing, [this](std::uint32_t column, std::uint32_t row) {
    const std::uint32_t shift = (column - disc_radius) % word_bits;
    std::size_t word = (row - disc_radius) * row_words_ + (column - disc_radius) / word_bits;
    for (const std::uint64_t bits : disc) {
      assert(word + 1 < bits_.size());
      bits_[word] |= bits << shift;
      if (shift + disc.size() > word_bits) bits_[word + 1] |= bits >> (word_bits - shift);
      word += row_words_;
    }
    return true;
  });
}

bool Coverage::covers(Point from, Point to) const {
  return sample(from, to, testing_spacing, [this](std::uint32_t column, std::uint32_t row) {
    return (bits_[row * row_words_ + column / word_bits] >> (column % word_bits) & 1U) != 0;
  });
}

bool Coverage::covers(const Box& box) const {
  const Point low = in_cells({box.xmin, box.ymin});
  const Point high = in_cells({box.xmax, box.ymax});
  const Box cells{low.x, low.y, high.x, high.y};
  if (!grid_.contains(cells)) return false;
  const auto left = static_cast<std::uint32_t>(cells.xmin);
  const auto right = static_cast<std::uint32_t>(cells.xmax);
  for (auto row = static_cast<std::uint32_t>(cells.ymin); row <= static_cast<std::uint32_t>(cells.ymax); ++row) {
    for (std::uint32_t word = left / word_bits; word <= right / word_bits; ++word) {
      std::uint64_t wanted = ~std::uint64_t{0};
      if (word == left / word_bits) wanted <<= left % word_bits;
      if (word == right / word_bits) wanted &= ~std::uint64_t{0} >> (word_bits - 1 - right % word_bits);
      if ((bits_[row * row_words_ + word] & wanted) != wanted) return false;
    }
  }
  return true;
}

double droppable_width(const Figure& figure, const Fit& fit) {
  const turtle::Measures& measures = figure.measures;
  if (figure.commands.colors > 1 || measures.size.marks > measures.size.segments) return 0;
  const double detail = figure.options.detail;
  // With less than one mark for this many squares of the detail's size, few lines lie on others.
  constexpr double sparse_squares_per_mark = 50;
  // As a share of the detail. It comes out of what `detail_share` leaves.
  constexpr double width_slack = 0.02;
  const double squares = fit.scene.page.width * fit.scene.page.height / (detail * detail);
  if (fit.scene.marks < squares / sparse_squares_per_mark) return 0;
  const double narrowest =
      std::min(measures.relative_widths.low * fit.widths.stroke, measures.absolute_widths.low * fit.widths.per_unit);
  return narrowest > 0 ? narrowest + width_slack * detail : 0;
}

void drop_covered(const Paths& paths, Coverage& coverage, double droppable, Paths& out) {
  out.clear();
  out.looks = paths.looks;
  for (const Path& path : paths.paths) {
    std::span<const Point> points = paths.points_of(path);
    // Leaving a gap inside a path would cost more bytes than the line.
    if (paths.looks[path.style].style.width <= droppable) {
      while (points.size() > 1 && coverage.covers(points[0], points[1])) points = points.subspan(1);
      while (points.size() > 1 && coverage.covers(points[points.size() - 2], points.back()))
        points = points.first(points.size() - 1);
    }
    for (std::size_t i = 1; i < points.size(); ++i) coverage.mark(points[i - 1], points[i]);
    if (points.size() > 1) out.add(points, path.style, path.closed && points.size() == path.count);
  }
}

}  // namespace frond::layout
