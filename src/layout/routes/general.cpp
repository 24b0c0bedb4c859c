// The general route: every module goes through the turtle, on all threads. It serves any grammar, and its cost follows
// the word, however little of it shows.
#include <algorithm>
#include <cassert>
#include <vector>

#include "layout/routes/batch_builder.hpp"
#include "layout/routes/depth_sorter.hpp"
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
      : batch_(figure, fit, piece.paths),
        piece_(piece),
        flush_(flush),
        page_(fit.page),
        origin_(fit.page.at),
        scale_(fit.page.axis.x),
        order_(order),
        sorted_(sorted) {}

  [[gnu::always_inline]] void line(Point from, Point to, double nearness, const turtle::Ink& ink) {
    batch_.line(on_page(from), on_page(to), ink, order_);
    order_ += 1;
    if (sorted_) end_mark(nearness);
  }

  void open_polygon() {
    batch_.lines.end();
    outlines_.push_back(batch_.out.paths.size());
  }

  /// The fill goes under the lines that were drawn while the polygon was open.
  void close_polygon(std::span<const Point> corners, double nearness, const turtle::Ink& ink) {
    assert(!outlines_.empty());
    const std::size_t outline = outlines_.back();
    outlines_.pop_back();
    if (!batch_.polygon(corners, page_, ink, order_)) return;
    // Sinking each of many nested polygons under all that it holds would take quadratic time.
    const std::size_t under = outlines_.size() < deepest_sunk_polygon ? outline : batch_.out.paths.size() - 1;
    std::rotate(batch_.out.paths.begin() + under, batch_.out.paths.end() - 1, batch_.out.paths.end());
    if (!sorted_) return;
    piece_.nearness.resize(under);
    end_mark(nearness);
  }

  void stamp(int index, Point origin, Point tip, double nearness, const turtle::Ink& ink) {
    batch_.stamp(index, on_page(origin), on_page(tip), ink, order_);
    if (sorted_) end_mark(nearness);
  }

  void checkpoint() {
    if (batch_.full()) batch_.flush(flush_);
  }

  /// Gives the number of segments drawn so far.
  double finish() {
    batch_.lines.end();
    return order_;
  }

 private:
  static constexpr std::size_t deepest_sunk_polygon = 16;

  Point on_page(Point p) const { return {origin_.x + p.x * scale_, origin_.y - p.y * scale_}; }

  void end_mark(double nearness) {
    batch_.lines.end();
    while (piece_.nearness.size() < batch_.out.paths.size()) piece_.nearness.push_back(nearness);
  }

  BatchBuilder batch_;
  TracedPiece& piece_;
  const Flush& flush_;
  const turtle::Placement& page_;
  Point origin_;
  double scale_;
  double order_;
  bool sorted_;
  std::vector<std::size_t> outlines_;  ///< The first path of each open polygon.
};

}  // namespace

void stream_general(Figure& figure, const Fit& fit, Receiver& receiver, Order order) {
  const turtle::Measures& measures = figure.measures;
  const bool sorted = is_sorted_by_depth(figure, fit);
  if (sorted && measures.points > static_cast<double>(most_points_held(figure.options))) {
    derive::refuse_stored("painting from far to near keeps the drawing in memory: its points would number",
                          measures.points, derive::Known::exactly, figure.options);
  }
  PostProcessor post_processor(figure, fit, receiver, order, true);
  DepthSorter sorter(fit);
  turtle::trace<TracedPiece>(
      figure.derivation, figure.commands, figure.options,
      [&](auto& tracer, TracedPiece& piece, const Flush& flush) {
        assert(tracer.piece() < measures.segments_before.size());  // Both passes cut the same pieces.
        PageCanvas canvas(figure, fit, piece, measures.segments_before[tracer.piece()], sorted, flush);
        tracer.draw(canvas);
        piece.progress =
            measuring_share + (1 - measuring_share) * canvas.finish() / std::max(1.0, measures.size.segments);
        if (!sorted) post_processor.prepare(piece);
      },
      [&](TracedPiece& piece) {
        if (!sorted) return post_processor.commit(piece);
        sorter.add(piece.paths, piece.nearness);
        piece.paths.clear();
        piece.nearness.clear();
      });
  if (sorted) sorter.paint(figure.options.merge, post_processor);
  post_processor.finish();
}

}  // namespace frond::layout
