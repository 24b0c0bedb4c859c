// Pixels in memory, and Porter and Duff's "over" on them. Channels have 8 bits and are mixed as sRGB values, as SVG
// readers do it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/buffer.hpp"
#include "base/geometry.hpp"

namespace frond::exporting {

/// A rectangle of whole pixels. `right` and `bottom` are the first ones outside it.
struct Window {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;

  int width() const { return right - left; }
  int height() const { return bottom - top; }
  bool empty() const { return right <= left || bottom <= top; }

  /// The part from row `from` to before row `to`.
  Window rows(int from, int to) const { return {left, std::max(top, from), right, std::min(bottom, to)}; }
  /// The part that `box` touches.
  Window within(const Box& box) const;
};

/// The bytes of a `Color`, with red, green and blue multiplied by alpha.
using Pixel = std::uint32_t;

/// The coverage of a pixel that is wholly inside a shape.
inline constexpr unsigned full_coverage = 256;

class Image {
 public:
  /// It keeps the coordinates of `window`, and starts as `ground` all over.
  explicit Image(const Window& window, Color ground = {0, 0, 0, 0});

  const Window& window() const { return window_; }
  std::span<const Pixel> row(int y) const { return {&pixels_[index(window_.left, y)], columns()}; }

  /// Paints the pixels from (x, y) to the right, each as far as it is covered. Threads may paint different rows.
  void paint(int x, int y, std::span<const std::uint16_t> coverage, Color color);

  /// Lays on an image that lies inside this one, with one opacity.
  void lay(const Image& layer, std::uint8_t alpha);
  /// Likewise, with the brightness of each pixel of a grey `mask` as its opacity.
  void lay(const Image& layer, const Image& mask);

 private:
  std::size_t columns() const { return static_cast<std::size_t>(window_.width()); }
  std::size_t index(int x, int y) const;

  Window window_;
  Buffer<Pixel> pixels_;
};

/// The colour of a pixel, no longer multiplied by its alpha.
Color color_of(Pixel pixel);

}  // namespace frond::exporting
