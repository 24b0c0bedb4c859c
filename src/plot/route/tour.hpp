// The order and direction of strokes, improved by 3-opt.
#pragma once

#include <array>
#include <deque>
#include <span>
#include <vector>

#include "frond/options.hpp"
#include "plot/device/motion.hpp"

namespace frond::plot {

/// A ring of stroke ends, numbered as in Trails. A plot need not end where it starts, so a dummy stroke, which is at
/// no distance from any other, closes the ring.
class Tour {
 public:
  /// `link` must make one tour of all strokes. It is opened at its longest link. `ends` must outlast the tour.
  Tour(std::span<const Point> ends, std::span<const Index> link, const GapCost& gap);

  /// Exchanges two or three links at a time for as long as that helps. The ends may have moved since the last call.
  void improve(const Options& options);

  /// What all its links cost.
  double total() const;

  /// The end at which each stroke is entered, in order.
  std::vector<Index> entries() const;

 private:
  /// The length of a neighbour list: the two ends of the dummy, and the ten nearest ends of other strokes.
  static constexpr std::size_t near_count = 12;

  double cost(Index a, Index b) const { return a >= dummy_ || b >= dummy_ ? 0 : gap_(ends_[a], ends_[b]); }
  /// The end at the other side of the pen-up move.
  Index linked(Index end) const;
  /// How many positions `end` lies after `origin`, counting toward the end that `origin` is linked to.
  Index ahead(Index origin, Index end) const;
  /// Whether few enough positions lie between the three ends to move them in the array.
  bool affordable(Index origin, Index a, Index b) const;

  /// Whether the ring holds each end once, beside the other end of its stroke. For assertions.
  bool is_valid() const;

  void find_neighbours(const Options& options);
  bool improve_at(Index t1);
  bool close_after(Index t1, Index t2, Index t3, Index t4, double gain);
  void exchange(Index a, Index b, Index c, Index d);

  std::span<const Point> ends_;
  const GapCost& gap_;
  Index dummy_;                                      ///< The first end of the dummy stroke.
  std::vector<Index> ring_;                          ///< Positions 2i and 2i + 1 hold the ends of one stroke.
  std::vector<Index> position_;                      ///< Of each end in the ring.
  std::vector<std::array<Index, near_count>> near_;  ///< Nearest first, and padded with `none`.
  std::deque<Index> queue_;                          ///< The ends at which an exchange may help.
  std::vector<bool> queued_;
};

}  // namespace frond::plot
