#include "plot/marks/inked.hpp"

#include <cmath>

namespace frond::plot {
namespace {

// All in pen widths.

constexpr double ink_cell = 0.25;
constexpr double sample_spacing = 0.5;
/// A line this near another lies on it. Lines that are just further apart make 1.4 coats.
constexpr double on_ink = 0.7;
/// How far to its sides a solid line looks for ink. The bitmap is wider than the ink, so it is past the edge.
constexpr double edge_probe = 0.65;
/// A lift for less than this costs more time than the stretch does. Crossing a line takes about half of it.
constexpr double shortest_gap = 3;
/// A line meets its own ink only this far behind the pen.
constexpr double own_ink_lag = 1.5;

}  // namespace

Inked::Inked(const Box& box, double pen_width)
    : box_(box), pen_width_(pen_width), near_ink_(box, ink_cell * pen_width) {}

void Inked::sample(std::span<const Point> line) {
  // A line across the largest bitmap has fewer. A longer one is mostly outside, where nothing is ever set.
  constexpr double most_samples = 50'000;
  samples_.assign({{line[0], 0, true}});
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double start = samples_.back().way;
    const double size = distance(line[i - 1], line[i]);
    const bool can_meet = near_ink_.has_cells() && box_.overlaps(Side{line[i - 1], line[i]}.box());
    const auto parts =
        can_meet ? static_cast<int>(std::min(size / (sample_spacing * pen_width_), most_samples)) + 1 : 1;
    for (int part = 1; part < parts; ++part) {
      const double share = static_cast<double>(part) / parts;
      samples_.push_back({line[i - 1] + (line[i] - line[i - 1]) * share, start + size * share, false});
    }
    samples_.push_back({line[i], start + size, true});
  }
}

bool Inked::edges_have_ink(std::size_t sample) const {
  const std::size_t next = std::max<std::size_t>(sample, 1);
  const Vec way = samples_[next].at - samples_[next - 1].at;
  if (dot(way, way) == 0) return true;
  const Vec across = Vec{-way.y, way.x} * (edge_probe * pen_width_ / length(way));
  return near_ink_.is_set(samples_[sample].at + across) && near_ink_.is_set(samples_[sample].at - across);
}

void Inked::add_samples(std::size_t first, std::size_t last, Lines& out) const {
  if (first >= last) return;
  out.move_to(samples_[first].at);
  for (std::size_t i = first + 1; i <= last; ++i) {
    if (samples_[i].is_corner || i == last) out.line_to(samples_[i].at);
  }
}

void Inked::add_fresh(std::span<const Point> line, LineUse use, Lines& out) {
  sample(line);
  std::vector<bool> fresh(samples_.size());
  for (std::size_t i = 0, behind = 0; i < samples_.size(); ++i) {
    for (; use == LineUse::alone && samples_[behind].way + own_ink_lag * pen_width_ < samples_[i].way; ++behind) {
      if (fresh[behind]) near_ink_.set_disc(samples_[behind].at, on_ink * pen_width_);
    }
    fresh[i] = !near_ink_.is_set(samples_[i].at) || (use == LineUse::solid && !edges_have_ink(i));
  }
  if (std::none_of(fresh.begin(), fresh.end(), [](bool one) { return one; })) return;
  // A piece goes on to the first sample on ink, so that it touches that ink.
  std::size_t piece = 0;
  for (std::size_t first = 0; first < samples_.size(); ++first) {
    if (fresh[first]) continue;
    std::size_t last = first;
    while (last + 1 < samples_.size() && !fresh[last + 1]) ++last;
    if (samples_[last].way - samples_[first].way >= shortest_gap * pen_width_) {
      add_samples(piece, first, out);
      piece = last;
    }
    first = last;
  }
  add_samples(piece, samples_.size() - 1, out);
}

void Inked::ink(std::span<const Point> line) {
  sample(line);
  for (const Sample& one : samples_) near_ink_.set_disc(one.at, on_ink * pen_width_);
}

double Inked::share_of(const Box& box) const { return near_ink_.share_set(box) / (2 * on_ink); }

}  // namespace frond::plot
