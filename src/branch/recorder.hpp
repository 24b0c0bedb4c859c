// A turtle that writes its marks into a tree.
#pragma once

#include <cassert>

#include "branch/tree.hpp"
#include "turtle/turtle.hpp"

namespace frond::branch {

template <typename Pose>
class Recorder {
 public:
  /// Both must outlast it.
  Recorder(const turtle::Commands& commands, Tree& tree) : system_(&commands.system), tree_(&tree), turtle_(commands) {}

  void obey(const grammar::Module& module, const double* values, derive::LazyKey key) {
    const double nearness = turtle_.pose().nearness();
    turtle_.obey(module, values, key, *this);
    if (module.action == grammar::Action::draw) {
      finish_step(turtle_.pose().nearness() - nearness, key);
    } else if (module.action == grammar::Action::push) {
      saved_carriers_.push_back(carrier_);
    } else if (module.action == grammar::Action::pop) {
      assert(!saved_carriers_.empty());  // Or the turtle has refused it.
      carrier_ = saved_carriers_.back();
      saved_carriers_.pop_back();
    }
  }

  /// A recorder for the branch that `opening` starts. It is never closed, and this one stays where it is.
  Recorder branch(const grammar::Module& opening) const {
    Recorder inner = *this;
    inner.turtle_.obey(opening, nullptr, {}, inner);
    inner.turtle_.forget_saved_states();
    return inner;
  }

  const turtle::Turtle<Pose>& turtle() const { return turtle_; }

  // The turtle's canvas.

  void line(Point from, Point to, double nearness, const turtle::Ink& ink) {
    carrier_ = add({.from = from, .to = to, .nearness = nearness, .ink = ink});
  }

  /// The fill comes before the lines that are drawn while it is open, so it is painted under them.
  void open_polygon() {
    open_polygons_.push_back(add({.index = static_cast<Index>(tree_->polygons.size()), .kind = Mark::Kind::polygon}));
    tree_->polygons.emplace_back();
  }

  void close_polygon(std::span<const Point> corners, double nearness, const turtle::Ink& ink) {
    const Index index = open_polygons_.back();
    open_polygons_.pop_back();
    Mark& mark = tree_->marks[index];
    mark.ink = ink;
    tree_->polygons[mark.index].assign(corners.begin(), corners.end());
    tree_->corners += corners.size();
    carrier_ = mark.carrier;
    if (!open_polygons_.empty()) return;
    for (Index i = index; i < tree_->marks.size(); ++i) tree_->marks[i].nearness = nearness;
  }

  void stamp(int index, Point origin, Point tip, double nearness, const turtle::Ink& ink) {
    add({.from = origin,
         .to = tip,
         .nearness = nearness,
         .ink = ink,
         .index = static_cast<Index>(index),
         .kind = Mark::Kind::stamp});
  }

 private:
  Index add(Mark mark) {
    std::vector<Mark>& marks = tree_->marks;
    mark.carrier = carrier_;
    mark.way = carrier_ == none ? 0 : marks[carrier_].way + marks[carrier_].length;
    mark.in_polygon = !open_polygons_.empty();
    marks.push_back(mark);
    return static_cast<Index>(marks.size() - 1);
  }

  /// `rise` is how far the step came toward the viewer.
  void finish_step(double rise, derive::LazyKey key) {
    Mark& step = tree_->marks.back();
    step.length = std::sqrt(dot(step.to - step.from, step.to - step.from) + rise * rise);
    if (system_->tip_stamp < 0 || step.in_polygon) return;
    const double size = turtle_.stamp_size(system_->tip_stamp, 1, key);
    step.tip_size = static_cast<float>(std::clamp(size, -1e30, 1e30));
  }

  const grammar::System* system_;
  Tree* tree_;
  turtle::Turtle<Pose> turtle_;
  Index carrier_ = none;
  std::vector<Index> saved_carriers_;
  std::vector<Index> open_polygons_;
};

}  // namespace frond::branch
