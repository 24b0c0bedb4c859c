// A walker feeds a turtle, piece by piece, on all threads.
//
// A thread copies both and draws one piece, while the original skips to the start of the next. Skipping is serial and
// leaves out only side branches, so a curve without branches gains less from threads.
#pragma once

#include "base/parallel.hpp"
#include "derive/derivation.hpp"
#include "turtle/turtle.hpp"

namespace frond::turtle {

/// A walker and its turtle, between two pieces.
template <typename Pose>
class Tracer {
 public:
  Tracer(derive::Walker walker, const Commands& commands, const Options& options)
      : walker_(std::move(walker)), turtle_(commands), options_(&options) {}

  bool done() const { return walker_.done(); }
  /// The number of the next piece, from 0.
  std::size_t piece() const { return piece_; }
  const derive::Walker& walker() const { return walker_; }

  /// Draws the next piece. Outside polygons the canvas's `checkpoint()` is called every few thousand modules.
  template <typename Canvas>
  void draw(Canvas& canvas) {
    advance<derive::Visit::all>(canvas);
    if (done()) turtle_.finish();
  }

  /// Gets to where `draw` would, by the very same arithmetic, but leaves out the side branches.
  void skip() {
    NullCanvas nothing;
    advance<derive::Visit::trunk>(nothing);
  }

 private:
  struct NullCanvas {
    static void line(Point /*from*/, Point /*to*/, double /*nearness*/, const Ink& /*ink*/) {}
    static void open_polygon() {}
    static void close_polygon(std::span<const Point> /*corners*/, double /*nearness*/, const Ink& /*ink*/) {}
    static void stamp(int /*index*/, Point /*origin*/, Point /*tip*/, double /*nearness*/, const Ink& /*ink*/) {}
    static void checkpoint() {}
  };

  template <typename Canvas>
  struct Driver {
    Turtle<Pose>& turtle;
    Canvas& canvas;
    const Options& options;

    [[gnu::always_inline]] void visit(const Module& module, const double* values, derive::LazyKey key) {
      turtle.obey(module, values, key, canvas);
    }
    bool can_pause() const { return !turtle.in_polygon(); }

    void checkpoint() const {
      if (turtle.held() > options.max_word) {
        derive::refuse_stored("open branches and polygons are kept in memory: their points would number",
                              static_cast<double>(turtle.held()), derive::Known::at_least, options);
      }
      if (!turtle.in_polygon()) canvas.checkpoint();
    }
  };

  template <derive::Visit how, typename Canvas>
  void advance(Canvas& canvas) {
    Driver<Canvas> driver{turtle_, canvas, *options_};
    walker_.advance<how>(driver);
    ++piece_;
  }

  derive::Walker walker_;
  Turtle<Pose> turtle_;
  const Options* options_;
  std::size_t piece_ = 0;
};

/// Calls `work(tracer, result, flush)` for each piece, which must call `tracer.draw` once, and then
/// `commit(result)` in order.
template <typename Result, typename Work, typename Commit>
void trace(derive::Derivation& derivation, const Commands& commands, const Options& options, Work work, Commit commit) {
  const derive::Walker walker = derivation.walker(true);
  const auto skip = [](auto& tracer) { tracer.skip(); };
  if (commands.spatial()) {
    run_in_pieces<Result>(Tracer<SpacePose>(walker, commands, options), derivation.threads(), skip, work, commit);
  } else {
    run_in_pieces<Result>(Tracer<PlanePose>(walker, commands, options), derivation.threads(), skip, work, commit);
  }
}

}  // namespace frond::turtle
