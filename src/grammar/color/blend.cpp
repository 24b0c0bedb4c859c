#include "grammar/color/blend.hpp"

#include <cmath>

#include "base/oklab.hpp"

namespace frond::grammar {
namespace {

/// From black to white, neighbours then differ by less than can be seen. More would only make files larger.
constexpr std::size_t least_gradient_steps = 96;

/// As in CSS, a colour counts for as much as it is opaque, so that `transparent` adds no black.
Color mix(Color from, Color to, double share) {
  const double alpha = from.alpha + (to.alpha - from.alpha) * share;
  const double weight = alpha > 0 ? share * to.alpha / alpha : share;
  const Oklab a = to_oklab(from);
  const Oklab b = to_oklab(to);
  Color color = to_color(to_linear(
      Oklab{std::lerp(a.lightness, b.lightness, weight), std::lerp(a.a, b.a, weight), std::lerp(a.b, b.b, weight)}));
  color.alpha = static_cast<std::uint8_t>(std::lround(alpha));
  return color;
}

}  // namespace

void blend_palette(Settings& settings) {
  const std::vector<CssColor> given = settings.palette;
  if (given.size() < 2) return;
  const std::size_t spans = given.size() - 1;
  const std::size_t stride = (least_gradient_steps + spans - 1) / spans;
  settings.palette.clear();
  for (std::size_t span = 0; span < spans; ++span) {
    settings.palette.push_back(given[span]);
    for (std::size_t i = 1; i < stride; ++i) {
      const double share = static_cast<double>(i) / static_cast<double>(stride);
      settings.palette.push_back({mix(given[span].color, given[span + 1].color, share)});
    }
  }
  settings.palette.push_back(given.back());
  settings.blend_stride = static_cast<std::int32_t>(stride);
}

}  // namespace frond::grammar
