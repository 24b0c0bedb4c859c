// A hatch is a halftone: from afar it looks like a mix of the pen and the paper. The best mix is the projection of the
// wanted colour on the line between those two.
//
// A picture on a dark background keeps its own light and shade on light paper, as an engraver would leave out the night
// sky. If that would leave it pale, with nothing darker than the sky was, it becomes a negative instead.
#include "plot/marks/paper.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/oklab.hpp"

namespace frond::plot {
namespace {

constexpr Color white_paper{255, 255, 255};
constexpr Color black_paper{0, 0, 0};

/// How much red, green and blue count toward lightness (ITU-R BT.601).
constexpr std::array<double, 3> luma_weights{0.299, 0.587, 0.114};

/// A picture whose colours differ less than this from the paper in luma, on average, is pale.
constexpr double least_contrast = 0.36;
/// A negative has no tone for what is darker than a dark background. This share of such marks matters.
constexpr double most_lost = 0.02;

std::array<double, 3> shares_of(Color color) { return {color.red / 255.0, color.green / 255.0, color.blue / 255.0}; }

double luma(Color color) {
  const std::array<double, 3> shares = shares_of(color);
  return luma_weights[0] * shares[0] + luma_weights[1] * shares[1] + luma_weights[2] * shares[2];
}

Color mix(Color from, Color to, double share) {
  const auto channel = [&](double a, double b) { return to_channel((a + (b - a) * share) / 255); };
  return {channel(from.red, to.red), channel(from.green, to.green), channel(from.blue, to.blue)};
}

/// With none given, a drawing that is all white was meant for a dark page.
Color background_of(std::span<const ColorUse> colors, std::optional<Color> given, std::optional<Color> paper) {
  if (given) return mix(white_paper, *given, given->alpha / 255.0);
  const Color usual = paper.value_or(white_paper);
  const auto vanishes = [&](const ColorUse& use) { return look_alike(use.color, usual); };
  if (colors.empty() || !std::all_of(colors.begin(), colors.end(), vanishes)) return usual;
  return luma(usual) < 0.5 ? white_paper : black_paper;
}

}  // namespace

bool look_alike(Color one, Color other) {
  constexpr double just_seen = 0.02;
  return color_distance(to_oklab(one), to_oklab(other)) < just_seen;
}

PaperTones::PaperTones(std::span<const ColorUse> colors, std::optional<Color> background, const Options& options)
    : background_(background_of(colors, background, options.paper)),
      paper_(options.paper.value_or(options.pen_colors.empty() ? background_ : white_paper)),
      opposite_((luma(background_) < 0.5) != is_dark()) {
  double amount = 0;
  double contrast = 0;
  double lost = 0;
  const auto contrast_of = [&](Color color) { return std::abs(luma(color) - luma(paper_)); };
  for (const ColorUse& use : colors) {
    if (is_mask(use.color)) continue;
    amount += use.amount;
    contrast += use.amount * contrast_of(use.color);
    if (contrast_of(use.color) > contrast_of(background_)) lost += use.amount;
  }
  negative_ = opposite_ && contrast <= least_contrast * amount && lost <= most_lost * amount;
}

bool PaperTones::is_dark() const { return luma(paper_) < 0.5; }

bool PaperTones::is_mask(Color color) const {
  return look_alike(color, background_) || (!opposite_ && look_alike(color, paper_));
}

// The hue stays, and the luma moves so that the background's becomes the paper's, and its far end the paper's far end.
Color PaperTones::wanted(Color color) const {
  if (!negative_) return color;
  const double far_end = is_dark() ? 1 : 0;
  const double share = std::abs(luma(color) - luma(background_)) / std::abs(1 - far_end - luma(background_));
  const double shift = luma(paper_) + (far_end - luma(paper_)) * share - luma(color);
  const std::array<double, 3> shares = shares_of(color);
  return {to_channel(shares[0] + shift), to_channel(shares[1] + shift), to_channel(shares[2] + shift)};
}

PaperTones::Tint PaperTones::tint(Color wanted, Color pen) const {
  const std::array<double, 3> from = shares_of(paper_);
  const std::array<double, 3> aim = shares_of(wanted);
  const std::array<double, 3> ink = shares_of(pen);
  double along = 0;
  double whole = 0;
  for (std::size_t i = 0; i < from.size(); ++i) {
    along += luma_weights[i] * (aim[i] - from[i]) * (ink[i] - from[i]);
    whole += luma_weights[i] * (ink[i] - from[i]) * (ink[i] - from[i]);
  }
  const double tone = whole > 0 ? std::clamp(along / whole, 0.0, 1.0) : 0;
  // Outlines and lines have the pen's own colour, so of two pens that mix alike the nearer is better.
  constexpr double share_of_lines = 0.15;
  const Oklab lab = to_oklab(wanted);
  return {tone,
          color_distance(lab, to_oklab(mix(paper_, pen, tone))) + share_of_lines * color_distance(lab, to_oklab(pen))};
}

}  // namespace frond::plot
