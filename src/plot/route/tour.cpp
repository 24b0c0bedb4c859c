#include "plot/route/tour.hpp"

#include "base/fail.hpp"
#include "plot/route/neighbours.hpp"

namespace frond::plot {
namespace {

constexpr double least_saving = 1e-7;

}  // namespace

Tour::Tour(std::span<const Point> ends, std::span<const Index> link, const GapCost& gap)
    : ends_(ends), gap_(gap), rest_(static_cast<Index>(ends.size())), ring_{rest_, rest_ + 1}, place_(rest_ + 2) {
  Index entry = 0;
  for (Index end = 1; end < rest_; ++end) {
    if (cost(end, link[end]) > cost(entry, link[entry])) entry = end;
  }
  for (; ring_.size() < place_.size(); entry = link[entry ^ 1]) ring_.insert(ring_.end(), {entry, entry ^ 1});
  for (Index i = 0; i < ring_.size(); ++i) place_[ring_[i]] = i;
}

void Tour::improve(const Options& options) {
  near_.resize(rest_);
  Neighbours neighbours(ends_);
  for (Index end = 0; end < rest_; ++end) {
    check_cancelled(options);
    near_[end].fill(none);
    near_[end][0] = rest_;
    near_[end][1] = rest_ + 1;
    std::size_t count = 2;
    for (const Index other : neighbours.nearest(end, near_count - 1)) {
      if (other != (end ^ 1) && count < near_count) near_[end][count++] = other;
    }
    queue_.push_back(end);
  }
  queued_.assign(ring_.size(), true);
  queue_.insert(queue_.end(), {rest_, rest_ + 1});
  for (; !queue_.empty(); queue_.pop_front()) {
    check_cancelled(options);
    queued_[queue_.front()] = false;
    improve_at(queue_.front());
  }
}

double Tour::total() const {
  double sum = 0;
  for (std::size_t i = 1; i < ring_.size(); i += 2) sum += cost(ring_[i], linked(ring_[i]));
  return sum;
}

std::vector<Index> Tour::entries() const {
  std::vector<Index> entries;
  for (Index end = linked(rest_ + 1); end < rest_; end = linked(end ^ 1)) entries.push_back(end);
  return entries;
}

Index Tour::linked(Index end) const {
  const Index at = place_[end];
  if (at % 2 == 0) return at == 0 ? ring_.back() : ring_[at - 1];
  return at + 1 == ring_.size() ? ring_.front() : ring_[at + 1];
}

Index Tour::ahead(Index origin, Index end) const {
  Index from = place_[origin];
  Index to = place_[end];
  if (from % 2 == 0) std::swap(from, to);
  return to >= from ? to - from : to + static_cast<Index>(ring_.size()) - from;
}

bool Tour::affordable(Index origin, Index a, Index b) const {
  // Without a bound on the work of one exchange, the time would grow with the square of the strokes.
  constexpr std::size_t most_moved = 10'000;
  const std::size_t first = std::min(ahead(origin, a), ahead(origin, b));
  const std::size_t second = std::max(ahead(origin, a), ahead(origin, b));
  return ring_.size() - std::max({first, second - first, ring_.size() - second}) <= most_moved;
}

// The names are Lin and Kernighan's: the links t1-t2, t3-t4 and t5-t6 give way to t2-t3, t4-t5 and t6-t1.
bool Tour::improve_at(Index t1) {
  const Index t2 = linked(t1);
  if (t2 >= rest_) return false;
  for (const Index t3 : near_[t2]) {
    if (t3 == none) break;
    const double gain = cost(t1, t2) - cost(t2, t3);
    if (gain <= least_saving) break;
    const Index t4 = linked(t3);
    if (affordable(t1, t3, t3) && close_after(t1, t2, t3, t4, gain + cost(t3, t4))) return true;
  }
  return false;
}

bool Tour::close_after(Index t1, Index t2, Index t3, Index t4, double gain) {
  // If t4 comes after t3, the new link closes t2...t3 into a ring of its own, which the third exchange must open.
  const bool whole = ahead(t1, t4) < ahead(t1, t3);
  if (whole && gain - cost(t4, t1) > least_saving) {
    exchange(t1, t2, t3, t4);
    return true;
  }
  if (t4 >= rest_) return false;
  for (const Index t5 : near_[t4]) {
    if (t5 == none || gain - cost(t4, t5) <= least_saving) break;
    if (t5 == t1 || t5 == t2 || t5 == t3) continue;
    const Index t6 = linked(t5);
    if (gain - cost(t4, t5) + cost(t5, t6) - cost(t6, t1) <= least_saving || !affordable(t1, t3, t5)) continue;
    const bool inside = ahead(t1, t5) < ahead(t1, t3);
    const bool forward = ahead(t1, t5) < ahead(t1, t6);
    if (whole ? inside != forward : !inside) continue;
    if (whole) {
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

/// Turns a b ... d c into a d ... b c, by reversing whichever side of the ring is shorter.
void Tour::exchange(Index a, Index b, Index c, Index d) {
  const auto size = static_cast<Index>(ring_.size());
  const bool inner = ahead(a, d) <= size / 2;
  Index count = inner ? ahead(a, d) : size - ahead(a, d);
  Index low = place_[inner ? b : c];
  Index high = place_[inner ? d : a];
  if (low % 2 != 0) std::swap(low, high);
  for (; count > 0; count -= 2) {
    std::swap(ring_[low], ring_[high]);
    place_[ring_[low]] = low;
    place_[ring_[high]] = high;
    low = low + 1 == size ? 0 : low + 1;
    high = high == 0 ? size - 1 : high - 1;
  }
  for (const Index end : {a, b, c, d}) {
    if (!queued_[end]) queue_.push_back(end);
    queued_[end] = true;
  }
}

}  // namespace frond::plot
