// The table's route: the top of the tree is walked, and the small subtrees below it are copied from a cache. The walk
// is cut into pieces of about equal numbers of marks, which are drawn on all threads. Its cost follows the marks that
// show.
#include <algorithm>

#include "base/fail.hpp"
#include "base/parallel.hpp"
#include "layout/routes/culling.hpp"
#include "layout/routes/stream.hpp"
#include "layout/routes/subtree_cache.hpp"

namespace frond::layout {
namespace {

/// A place in the walk over the subtrees that are small enough to draw whole.
class TableCursor {
 public:
  TableCursor(const Figure& figure, const Fit& fit, double marks_per_piece)
      : walk_(placed_root(figure.table.value(), fit.page)),
        is_single_(figure),
        fit_(&fit),
        options_(&figure.options),
        marks_per_piece_(marks_per_piece) {}

  bool done() const { return walk_.done(); }
  /// The marks that `advance` has passed and that show.
  double passed() const { return passed_; }

  /// Calls `draw(placed, shows)` over one piece.
  template <typename Draw>
  void advance(const Draw& draw) {
    const double end = passed_ + marks_per_piece_;
    const auto visit = [&](const turtle::PlacedSubtree& placed) {
      const turtle::Subtree& subtree = *placed.subtree;
      const bool shows = visible_part(placed, *fit_) != Visible::nothing;
      if (shows && subtree.marks > SubtreeCache::most_marks && !is_single_(subtree)) return turtle::Next::enter;
      if (shows) {
        // A straight run is one line, however many marks it has.
        passed_ += std::min(subtree.marks, SubtreeCache::most_marks);
      } else {
        check_cancelled(*options_);
      }
      draw(placed, shows);
      return turtle::Next::skip;
    };
    while (!walk_.done() && passed_ < end) walk_.step(visit);
  }

 private:
  turtle::ResumableWalk walk_;
  IsSingleMark is_single_;
  const Fit* fit_;
  const Options* options_;
  double marks_per_piece_;
  double passed_ = 0;
};

}  // namespace

// A subtree that crosses the edge of the page counts whole when it is small, or when the count has taken too long.
double marks_shown(const Figure& figure, const Fit& fit) {
  constexpr double small_radius = 4;  // px
  constexpr std::size_t most_entered = 2'000'000;
  double marks = 0;
  std::size_t entered = 0;
  turtle::walk(placed_root(figure.table.value(), fit.page), [&](const turtle::PlacedSubtree& placed) {
    const turtle::Subtree& subtree = *placed.subtree;
    const Visible visible = visible_part(placed, fit);
    if (visible == Visible::nothing) return turtle::Next::skip;
    const bool small = subtree.marks <= SubtreeCache::most_marks || subtree.radius * placed.scale() < small_radius;
    if (visible == Visible::part && !small && ++entered <= most_entered) return turtle::Next::enter;
    marks += subtree.marks;
    return turtle::Next::skip;
  });
  return marks;
}

void stream_table(const Figure& figure, const Fit& fit, Receiver& receiver, Order order) {
  const double marks = fit.scene.marks;
  if (marks > static_cast<double>(figure.options.max_segments)) {
    const derive::Known known = fit.scene.clip ? derive::Known::about : derive::Known::exactly;
    if (!fit.scene.clip) figure.derivation.check_decompositions();
    derive::refuse_segments(marks, known, figure.options, true);
  }
  PostProcessor post_processor(figure, fit, receiver, order, false);
  const SubtreeCache cache(figure, fit);
  const bool in_pieces = marks > derive::most_marks_in_one_piece;
  // Half, so that the smallest drawing that is cut has work for two threads.
  const TableCursor start(figure, fit, in_pieces ? derive::most_marks_in_one_piece / 2 : infinity);

  const auto skip = [](TableCursor& cursor) { cursor.advance([](const turtle::PlacedSubtree&, bool) {}); };
  const auto draw = [&](TableCursor& cursor, Piece& piece, const Flush& /*flush*/) {
    BatchBuilder batch(figure, fit, piece.paths);
    cursor.advance([&](const turtle::PlacedSubtree& placed, bool shows) {
      shows ? cache.draw(placed, batch) : pass_off_page(placed, fit, batch);
    });
    batch.lines.end();
    piece.progress = cursor.done() ? 1 : cursor.passed() / marks;
    post_processor.prepare(piece);
  };
  const auto commit = [&](Piece& piece) { post_processor.commit(piece); };
  run_in_pieces<Piece>(start, in_pieces ? thread_count(figure.options) : 1, skip, draw, commit);
  post_processor.finish();
}

}  // namespace frond::layout
