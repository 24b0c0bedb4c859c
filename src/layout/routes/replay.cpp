// The table's route: the top of the tree is walked, and the subtrees below it are replayed.
#include "base/fail.hpp"
#include "base/parallel.hpp"
#include "layout/routes/stream.hpp"
#include "layout/routes/tiles.hpp"

namespace frond::layout {
namespace {

/// A place in the walk over the subtrees that are small enough to draw whole.
class TableCursor {
 public:
  TableCursor(const turtle::Table& table, const Tiles& tiles, const Fit& fit, const Options& options, double piece)
      : table_(&table), tiles_(&tiles), fit_(&fit), options_(&options), piece_(piece) {}

  bool done() const { return started_ && frames_.empty(); }
  /// The marks that `advance` has passed and that show.
  double passed() const { return passed_; }

  /// Calls `draw(subtree, placement, shows)` over one piece.
  template <typename Draw>
  void advance(Draw draw) {
    const double end = passed_ + piece_;
    if (!std::exchange(started_, true)) take(table_->root(), fit_->page.then(table_->start, table_->colors), draw);
    while (!frames_.empty() && passed_ < end) {
      Frame& frame = frames_.back();
      if (frame.next == frame.end) {
        frames_.pop_back();
        continue;
      }
      const turtle::Branch& branch = *frame.next++;
      take(branch.subtree, frame.placement.then(branch.placement, table_->colors), draw);
    }
  }

 private:
  struct Frame {
    const turtle::Branch* next;
    const turtle::Branch* end;
    turtle::Placement placement;
  };

  template <typename Draw>
  void take(std::uint32_t index, const turtle::Placement& placement, Draw& draw) {
    const turtle::Subtree& subtree = table_->subtrees[index];
    if (showing(subtree, placement, *fit_) == Showing::nothing) {
      check_cancelled(*options_);
      return draw(index, placement, false);
    }
    if (subtree.marks <= Tiles::largest || tiles_->is_single(subtree)) {
      passed_ += tiles_->is_single(subtree) ? std::min(subtree.marks, Tiles::largest) : subtree.marks;
      return draw(index, placement, true);
    }
    const std::span<const turtle::Branch> branches = table_->branches_of(subtree);
    frames_.push_back({branches.data(), branches.data() + branches.size(), placement});
  }

  const turtle::Table* table_;
  const Tiles* tiles_;
  const Fit* fit_;
  const Options* options_;
  double piece_;
  bool started_ = false;
  double passed_ = 0;
  std::vector<Frame> frames_;
};

/// Counts the marks that a zoom shows, erring a little on the high side along the edge of the page.
class ShownCounter {
 public:
  ShownCounter(const turtle::Table& table, const Fit& fit) : table_(table), fit_(fit) {}

  double count(std::uint32_t index, const turtle::Placement& placement) {
    const turtle::Subtree& subtree = table_.subtrees[index];
    const Showing shown = showing(subtree, placement, fit_);
    if (shown == Showing::nothing) return 0;
    const bool small = subtree.marks <= Tiles::largest || subtree.radius * length(placement.axis) < 4;
    if (shown == Showing::all || small || ++entered_ > 2'000'000) return subtree.marks;
    double marks = 0;
    for (const turtle::Branch& branch : table_.branches_of(subtree))
      marks += count(branch.subtree, placement.then(branch.placement, table_.colors));
    return marks;
  }

 private:
  const turtle::Table& table_;
  const Fit& fit_;
  std::size_t entered_ = 0;
};

}  // namespace

double marks_shown(const Figure& figure, const Fit& fit) {
  const turtle::Table& table = figure.table.value();
  return ShownCounter(table, fit).count(table.root(), fit.page.then(table.start, table.colors));
}

void stream_table(const Figure& figure, const Fit& fit, Receiver& receiver, Order order) {
  const double marks = fit.scene.marks;
  if (marks > static_cast<double>(figure.options.max_segments)) {
    derive::refuse_segments(marks, fit.scene.clip ? derive::Known::about : derive::Known::exactly, figure.options,
                            true);
  }
  Finisher finisher(figure, fit, receiver, order, false);
  const Tiles tiles(figure, fit);
  // A drawing of everyday size is one piece, so that no line of it is broken in two.
  const bool in_pieces = marks > 32'000;
  run_in_pieces<Piece>(
      TableCursor(figure.table.value(), tiles, fit, figure.options, in_pieces ? 16'000 : infinity),
      in_pieces ? thread_count(figure.options) : 1,
      [](TableCursor& cursor) { cursor.advance([](std::uint32_t, const turtle::Placement&, bool) {}); },
      [&](TableCursor& cursor, Piece& piece, const Flush& /*flush*/) {
        BatchBuilder pen(figure, fit, piece.paths);
        cursor.advance([&](std::uint32_t index, const turtle::Placement& placement, bool shows) {
          shows ? tiles.draw(index, placement, pen) : pass_off_page(figure.table->subtrees[index], placement, fit, pen);
        });
        pen.lines.end();
        piece.progress = cursor.done() ? 1 : cursor.passed() / marks;
        finisher.prepare(piece);
      },
      [&](Piece& piece) { finisher.commit(piece); });
  finisher.finish();
}

}  // namespace frond::layout
