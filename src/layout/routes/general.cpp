// The general route: every module goes through the turtle.
#include <map>
#include <numeric>

#include "layout/routes/batch_builder.hpp"
#include "layout/routes/stream.hpp"
#include "turtle/trace.hpp"

namespace frond::layout {
namespace {

struct TracedPiece : Piece {
  Buffer<double> nearness;  ///< Of each path, when they are to be painted from far to near.
};

/// The canvas of the second pass.
class PageCanvas {
 public:
  PageCanvas(const Figure& figure, const Fit& fit, TracedPiece& piece, double order, bool sorted, const Flush& flush)
      : pen_(figure, fit, piece.paths),
        piece_(piece),
        flush_(flush),
        origin_(fit.page.at),
        scale_(fit.page.axis.x),
        order_(order),
        sorted_(sorted) {}

  [[gnu::always_inline]] void line(Point from, Point to, double nearness, const turtle::Ink& ink) {
    pen_.line(on_page(from), on_page(to), ink, order_);
    order_ += 1;
    if (sorted_) end_mark(nearness);
  }

  void open_polygon() {
    pen_.lines.end();
    outlines_.push_back(pen_.out.paths.size());
  }

  /// The fill goes under the lines that were drawn while the polygon was open.
  void close_polygon(std::span<const Point> corners, double nearness, const turtle::Ink& ink) {
    const std::size_t outline = outlines_.back();
    outlines_.pop_back();
    const std::uint32_t look = corners.size() < 3 ? Stylist::invisible : pen_.stylist(Stylist::polygon, ink, order_);
    if (look == Stylist::invisible) return;
    ring_.clear();
    for (const Point corner : corners) ring_.push_back(on_page(corner));
    if (distance(ring_.front(), ring_.back()) < 1e-7) ring_.pop_back();
    ring_.push_back(ring_.front());
    // All turn one way, so that fills which share a path do not cancel where they overlap.
    if (twice_area(ring_) < 0) std::reverse(ring_.begin(), ring_.end());
    pen_.lines.end();
    pen_.out.add(ring_, look, true);
    // Sinking each of many nested polygons under all that it holds would take quadratic time.
    const std::size_t under = outlines_.size() < 16 ? outline : pen_.out.paths.size() - 1;
    std::rotate(pen_.out.paths.begin() + under, pen_.out.paths.end() - 1, pen_.out.paths.end());
    if (!sorted_) return;
    piece_.nearness.resize(under);
    end_mark(nearness);
  }

  void stamp(int index, Point origin, Point tip, double nearness, const turtle::Ink& ink) {
    pen_.stamp(index, on_page(origin), on_page(tip), ink, order_);
    if (sorted_) end_mark(nearness);
  }

  void checkpoint() {
    if (pen_.full()) pen_.turn_over(flush_);
  }

  /// Gives the number of segments drawn so far.
  double finish() {
    pen_.lines.end();
    return order_;
  }

 private:
  Point on_page(Point p) const { return {origin_.x + p.x * scale_, origin_.y - p.y * scale_}; }

  void end_mark(double nearness) {
    pen_.lines.end();
    while (piece_.nearness.size() < pen_.out.paths.size()) piece_.nearness.push_back(nearness);
  }

  BatchBuilder pen_;
  TracedPiece& piece_;
  const Flush& flush_;
  Point origin_;
  double scale_;
  double order_;
  bool sorted_;
  std::vector<std::size_t> outlines_;  ///< The first path of each open polygon.
  std::vector<Point> ring_;
};

/// Holds all marks, and hands them on from far to near.
class DepthSorter {
 public:
  void add(TracedPiece& piece) {
    const auto first_look = static_cast<std::uint32_t>(looks_.size());
    for (const Look& look : piece.paths.looks) {
      const auto [entry, added] = known_.try_emplace(look.key(), static_cast<std::uint32_t>(all_.looks.size()));
      if (added) all_.looks.push_back(look);
      looks_.push_back(entry->second);
    }
    for (std::size_t i = 0; i < piece.paths.paths.size(); ++i) {
      const Path& path = piece.paths.paths[i];
      marks_.emplace_back(static_cast<float>(std::clamp(piece.nearness[i] * scale, -1e30, 1e30)),
                          static_cast<std::uint32_t>(marks_.size()));
      all_.add(piece.paths.points_of(path), looks_[first_look + path.style], path.closed);
    }
    looks_.clear();
    piece.paths.clear();
    piece.nearness.clear();
  }

  void paint(const Fit& fit, bool merge, Finisher& finisher) {
    std::sort(marks_.begin(), marks_.end());
    constexpr std::size_t batch = 16'384;
    constexpr std::uint32_t unused = ~0U;
    Piece piece;
    for (std::size_t first = 0; first < marks_.size(); first += batch) {
      looks_.assign(all_.looks.size(), unused);
      Polylines lines(piece.paths, fit.tolerance, merge);
      for (std::size_t i = first; i < std::min(first + batch, marks_.size()); ++i) {
        const Path& path = all_.paths[marks_[i].second];
        if (looks_[path.style] == unused) {
          looks_[path.style] = static_cast<std::uint32_t>(piece.paths.looks.size());
          piece.paths.looks.push_back(all_.looks[path.style]);
        }
        if (all_.looks[path.style].is_line()) {
          lines.line(all_.points[path.first], all_.points[path.first + 1], looks_[path.style]);
        } else {
          lines.end();
          piece.paths.add(all_.points_of(path), looks_[path.style], path.closed);
        }
      }
      lines.end();
      piece.progress = 0.7 + 0.3 * static_cast<double>(first + batch) / static_cast<double>(marks_.size());
      finisher.commit(piece);
    }
  }

  double scale = 1;

 private:
  Paths all_;
  std::vector<std::pair<float, std::uint32_t>> marks_;  ///< Nearness in px, and the turtle's order to break ties.
  std::map<decltype(Look().key()), std::uint32_t> known_;
  std::vector<std::uint32_t> looks_;
};

}  // namespace

void stream_general(Figure& figure, const Fit& fit, Receiver& receiver, Order order) {
  const turtle::Measures& measures = figure.measures;
  // Lines of one colour look the same in any order.
  const bool sorted = fit.far_to_near && figure.commands.has_depth() &&
                      (measures.size.marks > measures.size.segments || figure.commands.colors > 1);
  if (sorted && measures.points > static_cast<double>(std::min<std::uint64_t>(figure.options.max_word, 1U << 30U))) {
    derive::refuse_stored("painting from far to near keeps the drawing in memory: its points would number",
                          measures.points, derive::Known::exactly, figure.options);
  }
  Finisher finisher(figure, fit, receiver, order, true);
  DepthSorter sorter;
  sorter.scale = fit.widths.per_unit;
  turtle::trace<TracedPiece>(
      figure.derivation, figure.commands, figure.options,
      [&](auto& journey, TracedPiece& piece, const Flush& flush) {
        PageCanvas canvas(figure, fit, piece, measures.segments_before[journey.piece()], sorted, flush);
        journey.draw(canvas);
        piece.progress =
            measuring_share + (1 - measuring_share) * canvas.finish() / std::max(1.0, measures.size.segments);
        if (!sorted) finisher.prepare(piece);
      },
      [&](TracedPiece& piece) { sorted ? sorter.add(piece) : finisher.commit(piece); });
  if (sorted) sorter.paint(fit, figure.options.merge, finisher);
  finisher.finish();
}

}  // namespace frond::layout
