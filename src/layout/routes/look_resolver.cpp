#include "layout/routes/look_resolver.hpp"

#include <cassert>
#include <cmath>

namespace frond::layout {
namespace {

/// To so many significant digits.
double rounded_width(double width, int digits) {
  constexpr double thinnest = 1e-9;  // px
  if (width < thinnest) return width > 0 ? thinnest : 0;
  double scale = 1;
  const double least = std::pow(10, digits - 1);
  while (width * scale < least) scale *= 10;
  return std::round(width * scale) / scale;
}

/// Each width needs an element of its own, and readers take about a million, so large drawings get fewer widths.
int width_digits(const Scene& scene) {
  constexpr double very_many_marks = 4e6;
  if (scene.marks > very_many_marks) return 2;
  return scene.crowded() ? 3 : 4;
}

}  // namespace

ColorMap::ColorMap(const Figure& figure) : by_(figure.system.settings.color_by), last_(figure.commands.colors - 1) {
  const turtle::Measures& measures = figure.measures;
  if (by_ == grammar::ColorBy::distance) by_ = grammar::ColorBy::turtle;  // The tree has put it in each mark's ink.
  if (by_ == grammar::ColorBy::order) rate_ = (last_ + 1) / std::max(1.0, measures.size.segments);
  if (by_ == grammar::ColorBy::depth) {
    first_depth_ = measures.depths.low;
    rate_ = last_ / std::max(1.0, measures.depths.high - first_depth_);
  }
}

LookResolver::LookResolver(const Figure& figure, const Fit& fit, std::vector<Look>& looks)
    : color_map(figure), system_(figure.system), fit_(fit), looks_(looks), digits_(width_digits(fit.scene)) {}

void LookResolver::reset() {
  last_ = {};
  recent_.clear();
  settled_.clear();
  overpainted_.clear();
  curved_.clear();
}

std::int32_t LookResolver::unblended(std::int32_t color) const {
  const std::int32_t stride = system_.settings.blend_stride;
  return fit_.plotting ? (color + stride / 2) / stride * stride : color;
}

std::uint32_t LookResolver::curved(std::uint32_t look, bool layered) {
  const std::size_t index = 2 * std::size_t{look} + (layered ? 1 : 0);
  if (index >= curved_.size()) curved_.resize(2 * looks_.size());
  if (curved_[index] == 0) {
    curved_[index] = static_cast<std::uint32_t>(looks_.size());
    looks_.push_back(looks_[look]);
    looks_.back().curved = true;
    looks_.back().layered = layered;
  }
  return curved_[index];
}

std::uint32_t LookResolver::overpainted(std::uint32_t look, double coats) {
  assert(look < looks_.size());
  Look thick = looks_[look];
  std::uint8_t& alpha = thick.style.color.alpha;
  alpha = static_cast<std::uint8_t>(std::lround(255 * (1 - std::pow(1 - alpha / 255.0, coats))));
  const auto [entry, added] = overpainted_.try_emplace({look, alpha}, static_cast<std::uint32_t>(looks_.size()));
  if (added) looks_.push_back(thick);
  return entry->second;
}

LookResolver::Answer LookResolver::recall(const Request& request) {
  constexpr std::size_t size = 512;  // 12 KB.
  if (settled_.empty()) return {request, settle(request)};
  recent_.resize(size);
  Answer& recent = recent_[RequestHash()(request) % size];
  if (recent.request != request) recent = {request, settle(request)};
  return recent;
}

std::uint32_t LookResolver::settle(const Request& request) {
  Request rounded = request;
  rounded.color = unblended(request.color);
  // The plain width is kept as it was typed, and apart from the others, which are all chosen.
  const double px = fit_.widths({.width = std::abs(request.width), .width_set = request.width < 0});
  rounded.width = request.width == 1 ? -1 : rounded_width(px, digits_);
  const auto [entry, added] = settled_.try_emplace(rounded, invisible);
  if (!added) return entry->second;
  const Look look = look_for(rounded);
  if (look.stamp < 0 && (look.style.color.alpha == 0 || (look.is_line() && look.style.width == 0))) return invisible;
  looks_.push_back(look);
  entry->second = static_cast<std::uint32_t>(looks_.size() - 1);
  return entry->second;
}

Look LookResolver::look_for(const Request& request) const {
  const grammar::Settings& settings = system_.settings;
  Look look = fit_.scene.plain;
  if (!settings.palette.empty()) {
    look.palette_index = request.color;
    look.set_color(settings.palette[request.color]);
  }
  if (request.width >= 0) {
    look.style.width = request.width;
    look.width_chosen = true;
  }
  if (request.mark == line) return look;
  look.style.paint = Style::Paint::fill;
  look.is_wood = request.mark == wood;
  if (look.is_wood) return look;
  look.stamp = std::max(request.mark, -1);
  const bool own = look.stamp >= 0 && system_.stamps[look.stamp].fill;
  if (const std::optional<CssColor>& fill = own ? system_.stamps[look.stamp].fill : settings.fill) {
    look.set_color(*fill);
    look.palette_index = -1;
  }
  return look;
}

}  // namespace frond::layout
