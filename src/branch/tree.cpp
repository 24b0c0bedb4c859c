// All passes here are linear. A carrier comes before what it carries, so a pass backwards meets children first.
#include "branch/tree.hpp"

#include <cassert>
#include <tuple>

namespace frond::branch {
namespace {

bool is_joined(const Mark& step, const Mark& carrier) {
  constexpr double rounding = 1e-9;
  return step.kind == Mark::Kind::step && step.in_polygon == carrier.in_polygon &&
         distance(step.from, carrier.to) <= rounding * (step.length + carrier.length);
}

/// The cosine of the turn from one step to the next. Turns that differ only by rounding are equal.
float straightness(const Mark& parent, const Mark& child) {
  const Vec before = parent.to - parent.from;
  const Vec after = child.to - child.from;
  const double sizes = length(before) * length(after);
  return sizes > 0 ? static_cast<float>(2 + dot(before, after) / sizes) : 0;
}

}  // namespace

Carried::Carried(std::span<const Mark> marks) : first_(marks.size() + 1, none), next_(marks.size()) {
  for (auto i = static_cast<Index>(marks.size()); i-- > 0;) {
    assert(marks[i].carrier == none || marks[i].carrier < i);
    Index& first = marks[i].carrier == none ? first_.back() : first_[marks[i].carrier];
    next_[i] = first;
    first = i;
  }
}

// All that a step carries follows it directly in the word, so the word's order is the preorder of the carriers' tree.
void keep_marks(Tree& tree, const std::vector<bool>& kept) {
  struct Visit {
    Index mark;
    Index carrier;  ///< In the new order.
  };
  const Carried carried(tree.marks);
  std::vector<Mark> marks;
  for (std::vector<Visit> stack{{carried.first(none), none}}; !stack.empty();) {
    const Visit visit = stack.back();
    if (visit.mark == none) {
      stack.pop_back();
      continue;
    }
    stack.back().mark = carried.next(visit.mark);
    if (!kept[visit.mark]) continue;
    stack.push_back({carried.first(visit.mark), static_cast<Index>(marks.size())});
    marks.emplace_back(tree.marks[visit.mark]).carrier = visit.carrier;
  }
  tree.marks = std::move(marks);
}

void join(Tree& tree, bool by_load) {
  std::vector<Mark>& marks = tree.marks;
  std::vector<Joint>& joints = tree.joints;
  joints.assign(marks.size(), {});
  for (auto i = static_cast<Index>(marks.size()); i-- > 0;) {
    const Mark& mark = marks[i];
    if (mark.kind != Mark::Kind::step) continue;
    joints[i].load = std::max<Index>(joints[i].load, 1);
    tree.longest_way = std::max(tree.longest_way, mark.way + mark.length);
    if (mark.carrier == none || !is_joined(mark, marks[mark.carrier])) continue;
    joints[i].parent = mark.carrier;
    Joint& parent = joints[mark.carrier];
    parent.load += joints[i].load;
    const auto rank = [&](Index child) {
      return std::tuple(by_load ? 0 : marks[child].ink.width, joints[child].load,
                        straightness(marks[mark.carrier], marks[child]));
    };
    if (parent.leader == none || rank(i) >= rank(parent.leader)) parent.leader = i;
  }
  Index steps = 0;
  for (Mark& mark : marks) {
    mark.order = steps;
    steps += mark.kind == Mark::Kind::step ? 1 : 0;
  }
}

std::int32_t color_at(const Tree& tree, double way, std::int32_t colors) {
  if (!(tree.longest_way > 0)) return 0;
  return static_cast<std::int32_t>(std::clamp(way / tree.longest_way * colors, 0.0, colors - 1.0));
}

}  // namespace frond::branch
