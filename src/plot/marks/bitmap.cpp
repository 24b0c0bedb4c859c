#include "plot/marks/bitmap.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

namespace frond::plot {
namespace {

constexpr std::size_t word_bits = 64;
constexpr double most_cells = 0x1p28;

}  // namespace

// The centre of a cell is at whole coordinates.
Bitmap::Bitmap(const Box& box, double cell) : origin_{box.xmin, box.ymin}, cell_(cell) {
  const double columns = std::ceil(box.width() / cell) + 1;
  const double rows = std::ceil(box.height() / cell) + 1;
  if (box.empty() || !((columns + word_bits) * rows <= most_cells)) return;
  columns_ = columns;
  rows_ = rows;
  row_words_ = static_cast<std::size_t>(columns) / word_bits + 1;
  words_.resize(row_words_ * static_cast<std::size_t>(rows));
}

template <typename Visit>
void Bitmap::for_each_word(const Span& span, Visit visit) const {
  const double from = std::max(0.0, std::ceil(span.from));
  const double to = std::min(columns_ - 1, std::floor(span.to));
  if (!(span.row >= 0 && span.row < rows_ && from <= to)) return;
  const auto first = static_cast<std::size_t>(from);
  const auto last = static_cast<std::size_t>(to);
  const std::size_t row_start = static_cast<std::size_t>(span.row) * row_words_;
  for (std::size_t word = first / word_bits; word <= last / word_bits; ++word) {
    std::uint64_t mask = ~std::uint64_t{0};
    if (word == last / word_bits) mask >>= word_bits - 1 - last % word_bits;
    if (word == first / word_bits) mask &= ~std::uint64_t{0} << first % word_bits;
    visit(row_start + word, mask);
  }
}

void Bitmap::count(const Span& span, Count& sum) const {
  for_each_word(span, [&](std::size_t word, std::uint64_t mask) {
    sum.cells += std::popcount(mask);
    sum.set += std::popcount(mask & words_[word]);
  });
}

void Bitmap::set(const Span& span) {
  for_each_word(span, [&](std::size_t word, std::uint64_t mask) { words_[word] |= mask; });
}

std::vector<Bitmap::Span> Bitmap::spans_of(const Area& area) const {
  std::vector<std::tuple<int, double, int>> crossings;  // A row, the x of a side in it, and that side's winding.
  for (const Side& in_mm : area.sides) {
    const Side side{in_cells(in_mm.a), in_cells(in_mm.b)};
    const auto end = static_cast<int>(std::clamp(std::ceil(side.box().ymax), 0.0, rows_));
    for (auto row = static_cast<int>(std::clamp(std::ceil(side.box().ymin), 0.0, rows_)); row < end; ++row)
      crossings.emplace_back(row, side.x_at(row), side.winding_at(row));
  }
  std::sort(crossings.begin(), crossings.end());
  std::vector<Span> spans;
  int winding = 0;
  double last_x = 0;
  for (const auto& [row, x, turn] : crossings) {
    if (area.inside(winding)) spans.push_back({static_cast<double>(row), last_x, x});
    winding += turn;
    last_x = x;
  }
  return spans;
}

bool Bitmap::is_set(Point p) const {
  const Point at = in_cells(p) + Vec{0.5, 0.5};
  if (!(at.x >= 0 && at.x < columns_ && at.y >= 0 && at.y < rows_)) return false;
  const auto column = static_cast<std::size_t>(at.x);
  return (words_[static_cast<std::size_t>(at.y) * row_words_ + column / word_bits] >> column % word_bits & 1U) != 0;
}

bool Bitmap::is_set(const Area& area) const {
  Count sum;
  for (const Span& span : spans_of(area)) count(span, sum);
  return sum.cells > 0 && sum.set == sum.cells;
}

double Bitmap::share_set(const Box& box) const {
  const Point low = in_cells({box.xmin, box.ymin});
  const Point high = in_cells({box.xmax, box.ymax});
  Count sum;
  const auto end = static_cast<int>(std::clamp(std::ceil(high.y), 0.0, rows_));
  for (auto row = static_cast<int>(std::clamp(std::ceil(low.y), 0.0, rows_)); row < end; ++row)
    count({static_cast<double>(row), low.x, high.x}, sum);
  return sum.cells > 0 ? sum.set / sum.cells : 0;
}

void Bitmap::set(const Area& area) {
  for (const Span& span : spans_of(area)) set(span);
}

void Bitmap::set_disc(Point centre, double radius) {
  const Point at = in_cells(centre);
  const double reach = radius / cell_;
  const auto end = static_cast<int>(std::clamp(std::ceil(at.y + reach), 0.0, rows_));
  for (auto row = static_cast<int>(std::clamp(std::ceil(at.y - reach), 0.0, rows_)); row < end; ++row) {
    const double half = std::sqrt(std::max(0.0, reach * reach - (row - at.y) * (row - at.y)));
    set({static_cast<double>(row), at.x - half, at.x + half});
  }
}

}  // namespace frond::plot
