// What the layout stage hands on: page-space paths with settled styles.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "base/buffer.hpp"
#include "base/color.hpp"
#include "base/geometry.hpp"
#include "shape/shape.hpp"

namespace frond::layout {

/// A style, and what writers need to know of where it came from.
struct Look {
  Style style;
  int stamp = -1;            ///< Index into Scene::stamps. Such a path is two points, for Affine::along.
  int palette_index = -1;    ///< Which colour of the palette it has, or -1.
  bool color_chosen = true;  ///< False for `currentColor`, and for the black that nobody asked for.
  bool width_chosen = true;  ///< False when neither `stroke-width` nor the turtle set the width.
  bool curved = false;       ///< Its paths are chains of curves (base/curves.hpp), and not polylines.
  bool is_wood = false;      ///< Its paths are rings that all turn one way, so any of them may share a fill.
  bool layered = false;      ///< Its paths belong to the layer of their batch (layout/layer.hpp).

  bool is_stroke() const { return stamp < 0 && style.paint == Style::Paint::stroke; }
  /// Whether it is a stroke, or a fill, of a polyline.
  bool is_line() const { return is_stroke() && !curved; }
  bool is_polygon() const { return stamp < 0 && !is_stroke() && !curved; }
  bool translucent() const { return style.color.alpha < 255; }

  CssColor css_color() const { return {style.color, !color_chosen}; }
  void set_color(CssColor given) {
    style.color = given.color;
    color_chosen = !given.current;
  }

  /// Equal for looks that are alike.
  auto key() const {
    const Color& c = style.color;
    return std::tuple(style.width, c.red, c.green, c.blue, c.alpha, style.paint, stamp, palette_index, color_chosen,
                      width_chosen, curved, is_wood, layered);
  }
};

/// Paths in the order they are painted. `Path::style` indexes `looks`. All coordinates are finite.
struct Paths {
  Buffer<Point> points;
  Buffer<Path> paths;
  std::vector<Look> looks;

  std::span<const Point> points_of(const Path& path) const { return {points.data() + path.first, path.count}; }

  /// Adds a path of at least two points.
  void add(std::span<const Point> line, std::uint32_t look, bool closed, bool ring = false) {
    paths.push_back(
        {static_cast<std::uint32_t>(points.size()), static_cast<std::uint32_t>(line.size()), look, closed, ring});
    points.append(line);
  }

  void clear() {
    points.clear();
    paths.clear();
    looks.clear();
  }
};

/// Everything that is known before the first path.
struct Scene {
  Page page;
  double margin = 0;      ///< In px.
  bool physical = false;  ///< The page has a size in print, which a file should state in mm.
  int decimals = 2;       ///< Enough for coordinates in px.
  double marks = 0;       ///< At most how many steps, polygon vertices and stamps will come.
  Look plain;             ///< Of a line before the turtle changes its colour or width.
  std::vector<Shape> stamps;
  bool curved = false;             ///< Some looks may be.
  std::optional<Box> clip;         ///< Of a zoom: all that may show. Paths can go a little past it.
  bool translucent = false;        ///< Some of its colours let what is under them show through.
  bool translucent_lines = false;  ///< Those of lines do. Each such stroke then comes whole, as one path.
  double most_points = infinity;   ///< That may be held in memory.

  /// Too many marks for readers to take an element for each. Fills of one look then share one.
  bool crowded() const {
    constexpr double most_elements = 200'000;
    return marks > most_elements;
  }
};

/// A whole drawing in memory.
struct Drawing {
  Scene scene;
  Paths paths;
};

/// Where a streamed drawing goes. Each batch is first prepared and then committed.
class Receiver {
 public:
  virtual ~Receiver() = default;

  /// Whether it can be given looks that are `layered`.
  virtual bool paints_layers() const { return true; }
  /// `scene` lasts until `end` returns.
  virtual void begin(const Scene& scene) = 0;
  /// The work that needs no order, such as formatting: called on several threads at once. `text` starts empty.
  virtual void prepare(const Paths& /*batch*/, Buffer<char>& /*text*/) const {}
  /// Called for one batch at a time, in order, with the text that was prepared for it.
  virtual void commit(const Paths& batch, const Buffer<char>& text) = 0;
  virtual void end() = 0;
};

/// Sends a stored drawing to a receiver.
void replay(const Drawing& drawing, Receiver& receiver);

/// The same paths with each stamp replaced by its parts, and all as polylines within `tolerance` px of the curves.
/// With `hand_over`, all but the last million points or so go there, in order, and are not held.
Paths as_polylines(const Paths& paths, const Scene& scene, double tolerance,
                   const std::function<void(const Paths&)>& hand_over = {});

}  // namespace frond::layout
