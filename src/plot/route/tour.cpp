// 3-opt local search for the travelling salesman, on the pen-up links alone. It replaces two or three links by cheaper
// ones, which includes the moves of 2-opt and Or-opt. The usual speed-ups apply: neighbour lists, Lin and Kernighan's
// gain criterion, and a queue of the ends whose links have changed (don't-look bits). The tour is an array, and every
// move is one to three reversals.
//
// Cost: about linear in the strokes, since both the neighbours tried and the length of a reversal are bounded.
// Limit: it stops at a local optimum, and in a large tour it leaves out moves between far parts of the array.
#include "plot/route/tour.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/fail.hpp"
#include "plot/route/neighbours.hpp"

namespace frond::plot {
namespace {

/// In mm or seconds. A smaller gain may be rounding, and taking it could go on for ever.
constexpr double least_gain = 1e-7;

/// How many ends one move may shift in the array. Without a bound, the time would be quadratic in the strokes.
constexpr std::size_t most_moved = 10'000;

}  // namespace

Tour::Tour(std::span<const Point> ends, std::span<const Index> link, const GapCost& gap)
    : ends_(ends),
      gap_(gap),
      dummy_(static_cast<Index>(ends.size())),
      ring_{dummy_, dummy_ + 1},
      position_(dummy_ + 2) {
  assert(!ends.empty() && link.size() == ends.size());
  Index entry = 0;
  for (Index end = 1; end < dummy_; ++end) {
    if (cost(end, link[end]) > cost(entry, link[entry])) entry = end;
  }
  for (; ring_.size() < position_.size(); entry = link[entry ^ 1]) ring_.insert(ring_.end(), {entry, entry ^ 1});
  for (Index i = 0; i < ring_.size(); ++i) position_[ring_[i]] = i;
  assert(is_valid());
}

bool Tour::is_valid() const {
  for (Index i = 0; i < ring_.size(); ++i) {
    if (position_[ring_[i]] != i || ring_[i ^ 1] != (ring_[i] ^ 1)) return false;
  }
  return ring_.size() == position_.size();
}

void Tour::find_neighbours(const Options& options) {
  near_.resize(dummy_);
  Neighbours neighbours(ends_);
  for (Index end = 0; end < dummy_; ++end) {
    check_cancelled(options);
    near_[end].fill(none);
    near_[end][0] = dummy_;
    near_[end][1] = dummy_ + 1;
    std::size_t count = 2;
    for (const Index other : neighbours.nearest(end, near_count - 1)) {
      if (other != (end ^ 1) && count < near_count) near_[end][count++] = other;
    }
  }
}

void Tour::improve(const Options& options) {
  find_neighbours(options);
  for (Index end = 0; end < ring_.size(); ++end) queue_.push_back(end);
  queued_.assign(ring_.size(), true);
  for (; !queue_.empty(); queue_.pop_front()) {
    check_cancelled(options);
    queued_[queue_.front()] = false;
    improve_at(queue_.front());
  }
  assert(is_valid());
}

double Tour::total() const {
  double sum = 0;
  for (std::size_t i = 1; i < ring_.size(); i += 2) sum += cost(ring_[i], linked(ring_[i]));
  return sum;
}

std::vector<Index> Tour::entries() const {
  std::vector<Index> entries;
  for (Index end = linked(dummy_ + 1); end < dummy_; end = linked(end ^ 1)) entries.push_back(end);
  assert(2 * entries.size() == ends_.size());
  return entries;
}

Index Tour::linked(Index end) const {
  const Index at = position_[end];
  if (at % 2 == 0) return at == 0 ? ring_.back() : ring_[at - 1];
  return at + 1 == ring_.size() ? ring_.front() : ring_[at + 1];
}

Index Tour::ahead(Index origin, Index end) const {
  Index from = position_[origin];
  Index to = position_[end];
  if (from % 2 == 0) std::swap(from, to);
  return to >= from ? to - from : to + static_cast<Index>(ring_.size()) - from;
}

bool Tour::affordable(Index origin, Index a, Index b) const {
  // The three ends cut the ring into three parts, of which the longest can stay where it is.
  const std::size_t first = std::min(ahead(origin, a), ahead(origin, b));
  const std::size_t second = std::max(ahead(origin, a), ahead(origin, b));
  return ring_.size() - std::max({first, second - first, ring_.size() - second}) <= most_moved;
}

// The names are Lin and Kernighan's: the links t1-t2, t3-t4 and t5-t6 give way to t2-t3, t4-t5 and t6-t1.
bool Tour::improve_at(Index t1) {
  const Index t2 = linked(t1);
  if (t2 >= dummy_) return false;
  for (const Index t3 : near_[t2]) {
    if (t3 == none) break;
    const double gain = cost(t1, t2) - cost(t2, t3);
    if (gain <= least_gain) break;
    const Index t4 = linked(t3);
    if (affordable(t1, t3, t3) && close_after(t1, t2, t3, t4, gain + cost(t3, t4))) return true;
  }
  return false;
}

/// Completes a move that has removed t1-t2 and t3-t4 and added t2-t3 for `gain`, if that can be done with a gain.
bool Tour::close_after(Index t1, Index t2, Index t3, Index t4, double gain) {
  // If t4 comes after t3, the new link closes t2...t3 into a subtour, which the third link must open.
  const bool is_two_opt = ahead(t1, t4) < ahead(t1, t3);
  if (is_two_opt && gain - cost(t4, t1) > least_gain) {
    exchange(t1, t2, t3, t4);
    return true;
  }
  if (t4 >= dummy_) return false;
  for (const Index t5 : near_[t4]) {
    if (t5 == none || gain - cost(t4, t5) <= least_gain) break;
    if (t5 == t1 || t5 == t2 || t5 == t3) continue;
    const Index t6 = linked(t5);
    if (gain - cost(t4, t5) + cost(t5, t6) - cost(t6, t1) <= least_gain || !affordable(t1, t3, t5)) continue;
    const bool inside = ahead(t1, t5) < ahead(t1, t3);
    const bool forward = ahead(t1, t5) < ahead(t1, t6);
    // Only these choices of t5-t6 leave one ring.
    if (is_two_opt ? inside != forward : !inside) continue;
    if (is_two_opt) {
      exchange(t1, t2, t3, t4);
      exchange(t1, t4, t5, t6);
    } else if (forward) {
      exchange(t1, t2, t4, t3);
      exchange(t1, t3, t5, t6);
      exchange(t3, t5, t4, t2);
    } else {
      exchange(t1, t2, t5, t6);
      exchange(t2, t5, t4, t3);
    }
    return true;
  }
  return false;
}

/// A 2-opt move: turns a b ... d c into a d ... b c, by reversing whichever side of the ring is shorter.
void Tour::exchange(Index a, Index b, Index c, Index d) {
  assert(linked(a) == b && linked(c) == d);
  const auto size = static_cast<Index>(ring_.size());
  const bool inner = ahead(a, d) <= size / 2;
  Index count = inner ? ahead(a, d) : size - ahead(a, d);
  Index low = position_[inner ? b : c];
  Index high = position_[inner ? d : a];
  if (low % 2 != 0) std::swap(low, high);
  for (; count > 0; count -= 2) {
    std::swap(ring_[low], ring_[high]);
    position_[ring_[low]] = low;
    position_[ring_[high]] = high;
    low = low + 1 == size ? 0 : low + 1;
    high = high == 0 ? size - 1 : high - 1;
  }
  for (const Index end : {a, b, c, d}) {
    if (!queued_[end]) queue_.push_back(end);
    queued_[end] = true;
  }
}

}  // namespace frond::plot
