#include "branch/pruner.hpp"

#include <bit>
#include <cassert>

namespace frond::branch {
namespace {

/// Ways that are equal but for rounding get the same key. The bits of positive doubles sort as the doubles do.
std::uint64_t way_key(double way) {
  constexpr unsigned dropped_bits = 22;
  return (std::bit_cast<std::uint64_t>(way) + (1U << (dropped_bits - 1))) >> dropped_bits;
}

}  // namespace

Pruner::Pruner(const std::vector<Mark>& marks, std::optional<double> gap, std::optional<Region> region)
    : marks_(marks), region_(std::move(region)) {
  if (gap) clearance_.emplace(marks, *gap);
}

// The jumps are Myers's skew-binary ones: with them, any carrier is reached in O(log depth) moves.
void Pruner::add_nodes() {
  while (nodes_.size() < marks_.size()) {
    const Index carrier = marks_[nodes_.size()].carrier;
    Node node{.jump = static_cast<Index>(nodes_.size())};
    if (carrier != none) {
      const Node& one = nodes_[carrier];
      const Node& two = nodes_[one.jump];
      const bool doubles = one.depth - two.depth == two.depth - nodes_[two.jump].depth;
      node = {.carrier = carrier, .depth = one.depth + 1, .jump = doubles ? two.jump : carrier};
    }
    nodes_.push_back(node);
  }
}

// Of two waiting steps, neither carries the other. The first in the word is on the first of the two branches that
// they part into, and a carrier's marks are numbered in the word's order.
bool Pruner::is_tried_later(Waiting one, Waiting other) const {
  if (one.way != other.way) return one.way > other.way;
  const auto descend = [&](Index step, Index depth) {
    while (nodes_[step].depth > depth)
      step = nodes_[nodes_[step].jump].depth >= depth ? nodes_[step].jump : nodes_[step].carrier;
    return step;
  };
  Index a = descend(one.step, nodes_[other.step].depth);
  Index b = descend(other.step, nodes_[a].depth);
  while (nodes_[a].carrier != nodes_[b].carrier) {
    const bool apart = nodes_[a].jump != nodes_[b].jump;
    a = apart ? nodes_[a].jump : nodes_[a].carrier;
    b = apart ? nodes_[b].jump : nodes_[b].carrier;
  }
  return a > b;
}

void Pruner::offer(Index step) {
  assert(marks_[step].is_wood());
  add_nodes();
  if (marks_[step].carrier != none) ++nodes_[marks_[step].carrier].offers;
  queue_.push_back({way_key(marks_[step].way), step});
  std::push_heap(queue_.begin(), queue_.end(), [this](Waiting a, Waiting b) { return is_tried_later(a, b); });
}

// Before it has entered, the trunk may go anywhere, and any other step only toward the shape. Otherwise the search
// for a way in would fill the plane.
bool Pruner::stays_within(Index step) {
  const Mark& mark = marks_[step];
  const Node carrier = mark.carrier == none ? Node{.offers = 1, .on_trunk = true} : nodes_[mark.carrier];
  const Region::Passage passage = region_->passage(mark.from, mark.to);
  Node& node = nodes_[step];
  node.on_trunk = carrier.on_trunk && carrier.offers == 1;
  node.entered = passage != Region::Passage::outside;
  if (carrier.entered) return passage == Region::Passage::inside;
  if (node.entered) return passage != Region::Passage::leaves;
  return node.on_trunk || mark.from == mark.to || region_->distance_to(mark.to) < region_->distance_to(mark.from);
}

std::optional<Pruner::Verdict> Pruner::try_next() {
  if (queue_.empty()) return std::nullopt;
  std::pop_heap(queue_.begin(), queue_.end(), [this](Waiting a, Waiting b) { return is_tried_later(a, b); });
  const Index step = queue_.back().step;
  queue_.pop_back();
  const bool grows = (!region_ || stays_within(step)) && (!clearance_ || clearance_->allows(step));
  if (grows && clearance_) clearance_->add(step);
  nodes_[step].grown = grows;
  return Verdict{step, grows};
}

std::vector<bool> Pruner::survivors() const {
  std::vector<bool> stays(marks_.size());
  for (auto i = static_cast<Index>(marks_.size()); i-- > 0;) {
    if (!marks_[i].is_wood()) {
      stays[i] = true;
      continue;
    }
    stays[i] = stays[i] || (i < nodes_.size() && nodes_[i].grown && (!region_ || nodes_[i].entered));
    if (stays[i] && marks_[i].carrier != none) stays[marks_[i].carrier] = true;
  }
  return stays;
}

}  // namespace frond::branch
