#include "layout/finish/post_processor.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/fail.hpp"
#include "layout/finish/blank.hpp"
#include "layout/finish/clip.hpp"
#include "layout/finish/regroup.hpp"
#include "layout/finish/simplify.hpp"

namespace frond::layout {
namespace {

/// A line that is simplified and then dropped is moved twice, so the two share `--detail`.
constexpr double simplifying_share = 0.3;

/// The text of more curves than this is not held at once. A batch of intricate stamps may have a thousand times more.
constexpr double most_curves = 500'000;

/// Against `--max-segments` a stamp counts as one, and an intricate one as one for so many of its lines and curves.
constexpr double curves_a_segment = 100;

}  // namespace

PostProcessor::PostProcessor(const Figure& figure, const Fit& fit, Receiver& receiver, Order order, bool simplifies)
    : figure_(figure),
      fit_(fit),
      receiver_(receiver),
      order_(order),
      simplifies_(simplifies && figure.options.detail > 0) {
  if (fit.scene.translucent_lines) joiner_.emplace(fit, figure.options);
  // A translucent line adds paint even where there is some.
  if (simplifies_ && !joiner_ && !fit.wood) droppable_ = droppable_width(figure, fit);
  if (droppable_ > 0)
    coverage_ = std::make_unique<Coverage>(fit.scene.page, figure.options.detail * (detail_share - simplifying_share));
  for (const Shape& shape : fit.scene.stamps) curves_.push_back(count_curves(shape));
  receiver.begin(fit.scene);
}

// What is joined or dropped depends on what came before, so then the rest waits for the piece's turn.
void PostProcessor::prepare(Piece& piece) const {
  assert(!piece.prepared);
  if (!joiner_) clip_and_simplify(piece);
  if (!joiner_ && !coverage_) format(piece);
  piece.prepared = true;
}

void PostProcessor::clip_and_simplify(Piece& piece) const {
  if (fit_.scene.clip) {
    clip(piece.paths, fit_, piece.spare);
    std::swap(piece.paths, piece.spare);
  }
  if (simplifies_) simplify(piece.paths, figure_.options.detail * (coverage_ ? simplifying_share : detail_share));
}

double PostProcessor::curves_of(const Paths& paths, const Path& path) const {
  const int stamp = paths.looks[path.style].stamp;
  return stamp < 0 ? 0 : curves_[stamp];
}

void PostProcessor::format(Piece& piece) const {
  if (order_ == Order::tidy) {
    drop_flat_fills(piece.paths);
    if (fit_.scene.crowded()) split_large_fills(piece.paths);
    regroup(piece.paths, fit_.scene, piece.spare.paths);
  }
  piece.curves = 0;
  if (!curves_.empty()) {
    for (const Path& path : piece.paths.paths) piece.curves += curves_of(piece.paths, path);
  }
  if (piece.curves <= most_curves) receiver_.prepare(piece.paths, piece.text);
}

void PostProcessor::commit(Piece& piece) {
  check_cancelled(figure_.options);
  if (!piece.prepared) prepare(piece);
  if (joiner_) {
    joiner_->join(piece.paths, piece.spare);
    std::swap(piece.paths, piece.spare);
    clip_and_simplify(piece);
    format(piece);
  } else if (coverage_) {
    drop_covered(piece.paths, *coverage_, droppable_, piece.spare);
    std::swap(piece.paths, piece.spare);
    format(piece);
  }
  deliver(piece);
  piece.paths.clear();
  piece.text.clear();
  piece.prepared = false;
  if (figure_.options.on_progress && piece.progress > 0) figure_.options.on_progress(std::min(piece.progress, 1.0));
  piece.progress = 0;
}

void PostProcessor::deliver(Piece& piece) {
  if (piece.paths.paths.empty()) return;
  shows_ = shows_ || shows(piece.paths, fit_, figure_.options.inline_svg);
  curves_drawn_ += piece.curves;
  if (curves_drawn_ / curves_a_segment > static_cast<double>(figure_.options.max_segments))
    derive::refuse_curves(curves_drawn_ / curves_a_segment, figure_.options);
  if (piece.curves <= most_curves) return receiver_.commit(piece.paths, piece.text);
  deliver_in_slices(piece);
}

void PostProcessor::deliver_in_slices(Piece& piece) {
  assert(piece.text.empty());
  Paths& slice = piece.spare;
  slice.clear();
  slice.looks = piece.paths.looks;
  double curves = 0;
  for (const Path& path : piece.paths.paths) {
    slice.add(piece.paths.points_of(path), path.style, path.closed, path.ring);
    curves += curves_of(piece.paths, path);
    if (curves < most_curves && &path != &piece.paths.paths.back()) continue;
    check_cancelled(figure_.options);
    receiver_.prepare(slice, piece.text);
    receiver_.commit(slice, piece.text);
    piece.text.clear();
    slice.paths.clear();
    slice.points.clear();
    curves = 0;
  }
}

void PostProcessor::finish() {
  if (joiner_) {
    Piece last;
    joiner_->release(last.paths);
    clip_and_simplify(last);
    format(last);
    deliver(last);
  }
  if (!shows_) warn_of_blank_page(figure_, fit_);
  receiver_.end();
}

}  // namespace frond::layout
