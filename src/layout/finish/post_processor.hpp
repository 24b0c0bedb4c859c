// What happens to each batch between a route and the receiver, in this order: translucent strokes are joined, paths are
// clipped and simplified, covered lines are dropped, and the rest is regrouped and formatted. Steps that need no order
// run on any thread.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "layout/finish/coverage.hpp"
#include "layout/finish/stroke_joiner.hpp"
#include "layout/fit.hpp"

namespace frond::layout {

/// The share of `--detail` that lines may be moved by. The rest is left for widths and for rounding.
inline constexpr double detail_share = 0.97;

/// Whether paths may be rearranged to make a file smaller, or must stay in the turtle's order.
enum class Order { tidy, turtle };

/// A batch on its way, with the scratch space that is reused for the next.
struct Piece {
  Paths paths;
  Paths spare;
  Buffer<char> text;
  bool prepared = false;
  double curves = 0;    ///< In its stamps.
  double progress = 0;  ///< The share of the drawing that is done with it.
};

class PostProcessor {
 public:
  /// With `simplifies`, it applies `--detail` to the batches. Begins the receiver.
  PostProcessor(const Figure& figure, const Fit& fit, Receiver& receiver, Order order, bool simplifies);

  /// On any thread.
  void prepare(Piece& piece) const;
  /// In order. It prepares the piece if that was not done, and leaves it empty.
  void commit(Piece& piece);
  /// After the last piece. Ends the receiver.
  void finish();

 private:
  void clip_and_simplify(Piece& piece) const;
  void format(Piece& piece) const;
  void deliver(Piece& piece);
  void deliver_in_slices(Piece& piece);
  double curves_of(const Paths& paths, const Path& path) const;

  const Figure& figure_;
  const Fit& fit_;
  Receiver& receiver_;
  Order order_;
  bool simplifies_;
  std::unique_ptr<Coverage> coverage_;
  double droppable_ = 0;
  std::optional<StrokeJoiner> joiner_;
  std::vector<double> curves_;  ///< Of each stamp.
  double curves_drawn_ = 0;
  bool shows_ = false;  ///< Something so far can be seen.
};

}  // namespace frond::layout
