// From outlines to antialiased pixels, one coat of paint at a time.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "export/png/image.hpp"

namespace frond::exporting {

/// All coordinates and widths are in pixels, and may reach far outside the window.
class Rasteriser {
 public:
  Rasteriser();
  ~Rasteriser();
  Rasteriser(const Rasteriser&) = delete;
  Rasteriser& operator=(const Rasteriser&) = delete;

  /// Starts a coat, of which only the part in `window` is wanted. With `fine` a pixel has 16 samples, not one. It may
  /// hold about `most_cells` cells, of which there is one for each sample that an edge passes through.
  void start(const Window& window, bool fine, std::size_t most_cells);

  /// An outline of a fill. It is closed if need be.
  void add_ring(std::span<const Point> ring);
  /// A polyline, with round caps and joins.
  void add_stroke(std::span<const Point> line, double width);

  /// Whether the coat has too many cells. It is then incomplete, and must not be painted.
  bool overflowed() const;

  /// `style.width` is not used.
  void paint(const Style& style, Image& image);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace frond::exporting
