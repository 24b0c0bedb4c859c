#include "branch/wood.hpp"

#include <cassert>
#include <map>

#include "base/curves.hpp"
#include "base/fail.hpp"
#include "turtle/measures.hpp"

namespace frond::branch {
namespace {

/// Finds the box around what is painted on it.
class InkFinder final : public Canvas {
 public:
  InkFinder(const grammar::System& system, double scale, Box& box) : system_(system), scale_(scale), box_(box) {}

  Paint paint_of(const turtle::Ink& /*ink*/, Index /*order*/) const override { return {}; }

  void add(const Band& band) override {
    const double unit = band.ink.width_set ? 1 : system_.settings.stroke_width.value_or(1) / scale_;
    const double radius = band.kind == Band::Kind::stroke ? band.ink.width * unit / 2 : 0;
    for (std::size_t ring = 0; ring < band.chains.ends.size(); ++ring)
      box_.add(box_of_chain(band.chains[ring]).grown(radius));
  }

  void stamp(const Mark& mark) override {
    for (const Point corner : system_.stamps[mark.index].hull) box_.add(turtle::on_stamp(corner, mark.from, mark.to));
  }

 private:
  const grammar::System& system_;
  double scale_;
  Box& box_;
};

}  // namespace

bool shapes_limbs(const grammar::Settings& settings) {
  const bool gradient = settings.color_by == grammar::ColorBy::distance && settings.blend_stride > 1;
  return settings.width_by_load || settings.taper || settings.smooth > 0 || gradient;
}

Wood::Wood(const Tree& tree, const grammar::System& system, double size, double scale, bool translucent,
           const Options& options)
    : tree_(tree),
      system_(system),
      options_(options),
      widths_(tree, system.settings, size),
      shaping_{.tree = tree,
               .widths = widths_,
               .scale = scale,
               .smooth = system.settings.smooth,
               .taper = system.settings.taper,
               .flared = system.settings.width_by_load,
               .outlined = system.settings.taper || translucent},
      shifts_(tree.marks.size(), Vec{0, 0}) {
  find_starts();
  find_feet();
  shape_limbs();
  const auto by_root = [](const Start& a, const Start& b) { return a.root < b.root; };
  if (!std::is_sorted(starts_.begin(), starts_.end(), by_root))
    std::stable_sort(starts_.begin(), starts_.end(), by_root);
}

void Wood::find_starts() {
  std::vector<Index> roots(tree_.marks.size());
  for (Index i = 0; i < tree_.marks.size(); ++i) {
    if (tree_.marks[i].kind != Mark::Kind::step) continue;
    const Joint& joint = tree_.joints[i];
    roots[i] = joint.parent == none ? i : roots[joint.parent];
    if (joint.parent == none || tree_.joints[joint.parent].leader != i) starts_.push_back({i, roots[i], {}});
    // A side limb is never a loop, so it ends exactly at its tip. That spares measuring most limbs.
    const bool on_side_limb = starts_.back().step != starts_.back().root && starts_.back().step == i;
    if (on_side_limb && joint.leader == none && tree_.marks[i].is_wood()) ink_.add(tree_.marks[i].to);
  }
}

// Limbs that start on one spot, such as a trunk and its roots, share a round start. Flat feet would leave notches.
void Wood::find_feet() {
  std::map<std::pair<double, double>, Root> by_spot;
  const auto for_each_root = [&](const auto& visit) {
    for (Start& start : starts_) {
      const Mark& mark = tree_.marks[start.step];
      if (start.step == start.root && mark.is_wood()) visit(start, std::pair(mark.from.x, mark.from.y));
    }
  };
  for_each_root([&](const Start& start, const auto& spot) {
    const auto [entry, alone] = by_spot.try_emplace(spot);
    entry->second = {alone, std::max(entry->second.radius, widths_.of(start.step, shaping_.scale) / 2)};
  });
  for_each_root([&](Start& start, const auto& spot) { start.base = by_spot[spot]; });
}

bool Wood::may_stick_out(const Start& start) const {
  if (start.step == start.root || !tree_.marks[start.step].is_wood()) return true;
  Box box;
  box.add(start.fork.start);
  box.add(start.fork.corner);
  double width = 0;
  for (Index step = start.step; step != none; step = tree_.joints[step].leader) {
    box.add(tree_.marks[step].to);
    width = std::max(width, widths_.of(step, shaping_.scale));
  }
  return !ink_.contains(box.grown(width));  // Nowhere is a limb twice as wide as its widest step.
}

void Wood::shape_limbs() {
  const Carried carried(tree_.marks);
  const Painting painting{.scale = shaping_.scale};
  InkFinder finder(system_, shaping_.scale, ink_);
  LimbPainter painter(shaping_, painting, finder);
  Limb limb(shaping_);
  std::vector<Index> start_of(tree_.marks.size());
  for (Index i = 0; i < starts_.size(); ++i) start_of[starts_[i].step] = i;

  for (Index i = 0; i < tree_.marks.size(); ++i) {
    const Mark& mark = tree_.marks[i];
    if (!mark.is_wood() && mark.carrier != none) shifts_[i] = shifts_[mark.carrier];
    if (mark.kind != Mark::Kind::step) paint_ornament(i, finder);
    if (mark.kind != Mark::Kind::step || starts_[start_of[i]].step != i) continue;
    check_cancelled(options_);
    const Start& start = starts_[start_of[i]];
    const bool sticks_out = may_stick_out(start);
    if (!sticks_out && carried.first(i) == none) continue;
    shape(start, limb);
    if (sticks_out) paint_limb(start, limb, painter);
    for (const Limb::Step& step : limb.steps()) {
      for (Index child = carried.first(step.mark); child != none; child = carried.next(child)) {
        if (child == tree_.joints[step.mark].leader) continue;
        if (tree_.joints[child].parent != none) {
          starts_[start_of[child]].fork = limb.fork_for(step, child);
        } else if (mark.is_wood()) {
          shifts_[step.mark] = limb.line().at(step.last_station).from - tree_.marks[step.mark].to;
        }
      }
    }
  }
}

void Wood::shape(const Start& start, Limb& limb) const {
  limb.shape(start.step, start.step == start.root ? nullptr : &start.fork, start.base);
}

void Wood::paint_limb(const Start& start, const Limb& limb, LimbPainter& painter) const {
  const bool leads_in = start.step != start.root && start.fork.start != start.fork.corner;
  painter.paint(limb, leads_in || start.base.has_foot ? Cap::flat : Cap::round,
                tree_.marks[start.step].is_wood() ? Vec{0, 0} : shifts_[start.step]);
}

void Wood::paint_ornament(Index index, Canvas& canvas) const {
  Mark mark = tree_.marks[index];
  const Vec shift = shifts_[index];
  if (mark.kind == Mark::Kind::stamp) {
    mark.from = mark.from + shift;
    mark.to = mark.to + shift;
    return canvas.stamp(mark);
  }
  const std::vector<Point>& corners = tree_.polygons[mark.index];
  if (corners.size() < 3) return;
  Rings ring;
  rounded_polygon(corners, shaping_.smooth).trace(-infinity, infinity, ring.points);
  ring.ends.push_back(ring.points.size());
  for (Point& point : ring.points) point = point + shift;
  canvas.add({Band::Kind::polygon, ring, mark.ink, mark.order, mark.nearness});
}

void Wood::paint(const Painting& painting, Canvas& canvas) const {
  LimbPainter painter(shaping_, painting, canvas);
  Limb limb(shaping_);
  std::size_t first = 0;
  for (Index i = 0; i < tree_.marks.size(); ++i) {
    if (tree_.marks[i].kind != Mark::Kind::step) paint_ornament(i, canvas);
    std::size_t last = first;
    while (last < starts_.size() && starts_[last].root == i) ++last;
    for (std::size_t k = first; k < last; ++k) {
      // An animation needs each limb before those that grow from it.
      const Start& start = starts_[painting.strokes_only ? k : first + last - 1 - k];
      shape(start, limb);
      paint_limb(start, limb, painter);
    }
    first = last;
  }
  assert(first == starts_.size());
}

}  // namespace frond::branch
