#include "export/png/image.hpp"

#include <cassert>
#include <cmath>
#include <cstring>

namespace frond::exporting {
namespace {

constexpr unsigned full_alpha = 255;

static_assert(sizeof(Color) == sizeof(Pixel));

Pixel opaque_pixel(Color color) {
  color.alpha = full_alpha;
  Pixel pixel = 0;
  std::memcpy(&pixel, &color, sizeof pixel);
  return pixel;
}

Color channels_of(Pixel pixel) {
  Color color;
  std::memcpy(static_cast<void*>(&color), &pixel, sizeof pixel);
  return color;
}

/// `one` and `other` by weights out of 255, rounded, two channels at a time. No channel's sum may pass 255.
Pixel weighted_sum(Pixel one, unsigned one_weight, Pixel other, unsigned other_weight) {
  constexpr Pixel alternate = 0x00FF00FF;
  constexpr Pixel halves = 0x00800080;
  const auto pair = [&](unsigned shift) {
    const Pixel sum =
        ((one >> shift) & alternate) * one_weight + ((other >> shift) & alternate) * other_weight + halves;
    return ((sum + ((sum >> 8U) & alternate)) >> 8U) & alternate;  // Blinn's exact division by 255.
  };
  return pair(0) | (pair(8) << 8U);
}

Pixel faded(Pixel pixel, unsigned alpha) { return weighted_sum(pixel, alpha, 0, 0); }

Pixel over(Pixel top, Pixel under) { return top + faded(under, full_alpha - channels_of(top).alpha); }

}  // namespace

Window Window::within(const Box& box) const {
  const auto column = [&](double x) { return static_cast<int>(std::clamp<double>(x, left, right)); };
  const auto line = [&](double y) { return static_cast<int>(std::clamp<double>(y, top, bottom)); };
  return {column(std::floor(box.xmin)), line(std::floor(box.ymin)), column(std::ceil(box.xmax)),
          line(std::ceil(box.ymax))};
}

Image::Image(const Window& window, Color ground) : window_(window) {
  assert(!window.empty());
  pixels_.resize(columns() * static_cast<std::size_t>(window.height()));
  std::fill(pixels_.begin(), pixels_.end(), faded(opaque_pixel(ground), ground.alpha));
}

std::size_t Image::index(int x, int y) const {
  assert(x >= window_.left && x < window_.right && y >= window_.top && y < window_.bottom);
  return static_cast<std::size_t>(y - window_.top) * columns() + static_cast<std::size_t>(x - window_.left);
}

void Image::paint(int x, int y, std::span<const std::uint16_t> coverage, Color color) {
  assert(x + static_cast<int>(coverage.size()) <= window_.right);
  const Pixel ink = opaque_pixel(color);
  Pixel* pixel = &pixels_[index(x, y)];
  // Without branches, which the edges of small marks would keep mispredicting, so that it is vectorised.
  for (const unsigned covered : coverage) {
    assert(covered <= full_coverage);
    const unsigned alpha = (covered * color.alpha + full_coverage / 2) / full_coverage;
    *pixel = weighted_sum(ink, alpha, *pixel, full_alpha - alpha);
    ++pixel;
  }
}

void Image::lay(const Image& layer, std::uint8_t alpha) {
  for (int y = layer.window_.top; y < layer.window_.bottom; ++y) {
    Pixel* under = &pixels_[index(layer.window_.left, y)];
    for (const Pixel top : layer.row(y)) {
      if (top != 0) *under = over(faded(top, alpha), *under);
      ++under;
    }
  }
}

void Image::lay(const Image& layer, const Image& mask) {
  assert(layer.pixels_.size() == mask.pixels_.size());
  for (int y = layer.window_.top; y < layer.window_.bottom; ++y) {
    Pixel* under = &pixels_[index(layer.window_.left, y)];
    const Pixel* grey = mask.row(y).data();
    for (const Pixel top : layer.row(y)) {
      if (*grey != 0) *under = over(faded(top, channels_of(*grey).red), *under);
      ++under;
      ++grey;
    }
  }
}

Color color_of(Pixel pixel) {
  const Color channels = channels_of(pixel);
  const unsigned alpha = channels.alpha;
  if (alpha == 0 || alpha == full_alpha) return channels;
  const auto divided = [&](unsigned channel) {
    assert(channel <= alpha);
    return static_cast<std::uint8_t>((channel * full_alpha + alpha / 2) / alpha);
  };
  return {divided(channels.red), divided(channels.green), divided(channels.blue), channels.alpha};
}

}  // namespace frond::exporting
