// Keeps translucent strokes whole. A stroke is one coat of paint: it does not darken itself, but it darkens the other
// strokes that it crosses. Batches end anywhere, so the last stroke of each is held back until it is known to have
// ended.
#pragma once

#include "layout/fit.hpp"

namespace frond::layout {

class StrokeJoiner {
 public:
  /// Both must outlast it. A stroke is held in memory, within `--max-word`.
  StrokeJoiner(const Fit& fit, const Options& options) : fit_(fit), options_(options) {}

  /// Copies to `out` all that is known to be complete, once `batch` is known to come next.
  void join(const Paths& batch, Paths& out);

  /// Adds the stroke that is held, if any, to `out`.
  void release(Paths& out);

 private:
  bool goes_on(const Look& look, Point start) const;

  const Fit& fit_;
  const Options& options_;
  Buffer<Point> held_;
  Look look_;
};

}  // namespace frond::layout
