#include "layout/finish/coverage.hpp"

#include <array>

namespace frond::layout {

// Every point of a marked cell is within 4.25 cells of the line, and a line is tested to within half a cell.
Coverage::Coverage(const Page& page, double reach) : per_px_(4.75 / reach) {
  const Point corner = in_cells({page.width, page.height});
  if ((corner.x + 128) * (corner.y + 2 * border) > 1.6e8) return;
  grid_ = {border, border, corner.x, corner.y};
  row_words_ = static_cast<std::size_t>(corner.x) / 64 + 2;
  bits_.resize(row_words_ * static_cast<std::size_t>(corner.y + border + 1));
}

template <typename Visit>
bool Coverage::sample(Point from, Point to, double spacing, Visit visit) const {
  const Point start = in_cells(from);
  const Vec along = in_cells(to) - start;
  const double cells = length(along);
  if (cells > 512 || !grid_.contains(start) || !grid_.contains(start + along)) return false;
  const int steps = static_cast<int>(cells / spacing) + 1;
  const Vec step = along * (1.0 / steps);
  for (int i = 0; i <= steps; ++i) {
    const Point at = start + step * i;
    if (!visit(static_cast<std::uint32_t>(at.x), static_cast<std::uint32_t>(at.y))) return false;
  }
  return true;
}

void Coverage::mark(Point from, Point to) {
  sample(from, to, 2, [this](std::uint32_t column, std::uint32_t row) {
    constexpr std::array<std::uint64_t, 7> disc{0b0001000, 0b0111110, 0b0111110, 0b1111111,
                                                0b0111110, 0b0111110, 0b0001000};
    const std::uint32_t shift = (column - 3) % 64;
    std::size_t word = (row - 3) * row_words_ + (column - 3) / 64;
    for (const std::uint64_t bits : disc) {
      bits_[word] |= bits << shift;
      if (shift > 57) bits_[word + 1] |= bits >> (64 - shift);
      word += row_words_;
    }
    return true;
  });
}

bool Coverage::covers(Point from, Point to) const {
  return sample(from, to, 1, [this](std::uint32_t column, std::uint32_t row) {
    return (bits_[row * row_words_ + column / 64] >> (column % 64) & 1U) != 0;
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
    for (std::uint32_t word = left / 64; word <= right / 64; ++word) {
      std::uint64_t wanted = ~std::uint64_t{0};
      if (word == left / 64) wanted <<= left % 64;
      if (word == right / 64) wanted &= ~std::uint64_t{0} >> (63 - right % 64);
      if ((bits_[row * row_words_ + word] & wanted) != wanted) return false;
    }
  }
  return true;
}

double droppable_width(const Figure& figure, const Fit& fit) {
  const turtle::Measures& measures = figure.measures;
  if (figure.commands.colors > 1 || measures.size.marks > measures.size.segments) return 0;
  const double detail = figure.options.detail;
  if (fit.scene.marks < fit.scene.page.width * fit.scene.page.height / (detail * detail) / 50) return 0;
  const double narrowest =
      std::min(measures.relative_widths.low * fit.widths.stroke, measures.absolute_widths.low * fit.widths.per_unit);
  return narrowest > 0 ? narrowest + 0.02 * detail : 0;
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
