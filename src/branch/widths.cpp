#include "branch/widths.hpp"

namespace frond::branch {
namespace {

// The defaults, as shares of the drawing's longer side, chosen by eye. A tree with few tips has twigs of the usual
// width. With more tips the trunk thickens, up to a limit, and then the twigs get thinner, down to one that still
// shows.
constexpr double usual_twig = 1.0 / 260;
constexpr double thickest_trunk = 1.0 / 29;
constexpr double thinnest_twig = 1.0 / 1600;
// Twigs that would still cover more than this share of the drawing's square would be one blot. They become a haze.
constexpr double densest_cover = 0.15;
constexpr double thinnest_haze = 1.0 / 6000;

}  // namespace

Widths::Widths(const Tree& tree, const grammar::Settings& settings, double size)
    : tree_(&tree),
      by_load_(settings.width_by_load),
      exponent_(1 / settings.load_power),
      stroke_(settings.stroke_width.value_or(1)) {
  double steps = 0;
  double wood = 0;
  for (Index i = 0; i < tree.marks.size(); ++i) {
    const Mark& mark = tree.marks[i];
    if (mark.kind != Mark::Kind::step) continue;
    follows_page_ |= !is_by_load(i) && !mark.ink.width_set;
    if (mark.in_polygon) continue;
    greatest_load_ = std::max<double>(greatest_load_, tree.joints[i].load);
    steps += 1;
    wood += mark.length;
  }
  if (!by_load_) return;
  const std::optional<grammar::TrunkWidth>& given = settings.trunk_width;
  follows_page_ |= (given && given->px > 0) || settings.stroke_width;
  // Twigs as wide as their steps are long would run together.
  constexpr double twig_to_step = 0.2;
  const double step = steps > 0 ? wood / steps : 0;
  const double twig = std::clamp(step * twig_to_step, size * thinnest_twig, size * usual_twig);
  const double trunk = std::min(twig * std::pow(greatest_load_, exponent_), size * thickest_trunk);
  trunk_ = given ? Width{given->steps * std::abs(settings.step), given->px} : Width{.units = trunk};
  if (given) widest_ = trunk_;
  const double share = wood > 0 ? std::clamp(densest_cover * size / wood, thinnest_haze, thinnest_twig) : thinnest_twig;
  thinnest_ = settings.stroke_width ? Width{.px = stroke_} : Width{.units = size * share};
}

double Widths::of(Index step, double scale) const {
  const turtle::Ink& ink = tree_->marks[step].ink;
  if (!is_by_load(step)) return ink.width_set ? ink.width : ink.width * stroke_ / scale;
  const double share = tree_->joints[step].load / greatest_load_;
  const double root = exponent_ == 0.5 ? std::sqrt(share) : std::pow(share, exponent_);
  return std::max(trunk_.at(scale) * root, std::min(thinnest_.at(scale), widest_.at(scale)));
}

turtle::Ink Widths::ink_of(Index step, double scale) const {
  turtle::Ink ink = tree_->marks[step].ink;
  if (!is_by_load(step)) return ink;
  ink.width = of(step, scale);
  ink.width_set = true;
  return ink;
}

}  // namespace frond::branch
