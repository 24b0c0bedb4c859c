// Receiving a drawing as polylines, to render it your own way.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace frond {

/// A position. On a page it is in px (96 an inch) from the top left corner, with y down.
struct Point {
  double x;
  double y;

  bool operator==(const Point&) const = default;
};

/// A rectangle with sides along the axes.
struct Bounds {
  double xmin = 0;
  double ymin = 0;
  double xmax = 0;
  double ymax = 0;
};

/// An sRGB colour. Alpha 255 is opaque.
struct Color {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = 255;

  bool operator==(const Color&) const = default;
};

/// The page that a drawing was fitted to.
struct Page {
  double width = 0;   ///< In px.
  double height = 0;  ///< In px.
  Bounds drawing;     ///< Where the bounds of the centre lines and polygons fall on the page.
  std::optional<Color> background;
  std::string title;
  std::string description;
};

/// How a path is painted.
struct Style {
  /// Strokes have round caps and joins. `fill` uses the non-zero rule.
  enum class Paint : std::uint8_t { stroke, fill, fill_even_odd };

  Paint paint = Paint::stroke;
  Color color;
  double width = 0;  ///< Of a stroke, in px.
};

/// A polyline: a run of a batch's points.
struct Path {
  std::uint32_t first;  ///< Index of its first point.
  std::uint32_t count;  ///< At least 2. Two equal points are a dot.
  std::uint32_t style;  ///< Index of its style.
  bool closed;          ///< Its last point repeats its first. Every fill is closed.
  bool ring;            ///< It is a further outline, such as a hole, of the fill before it.
};

/// Some paths of a drawing, in the order they are painted. The spans last only for the call that gets them.
struct Batch {
  std::span<const Point> points;
  std::span<const Path> paths;
  std::span<const Style> styles;
};

/// Implement this and pass it to `draw`. Calls come in order and never overlap, but may come from different
/// threads. The batches do not depend on the number of threads. An exception thrown here comes out of `draw`.
class Sink {
 public:
  virtual ~Sink() = default;

  /// Called once, first.
  virtual void begin(const Page& /*page*/) {}
  /// Called for each batch. A long line may go on in the next one, unless it is translucent: paint each path on its
  /// own. Stamps arrive flattened to polylines.
  virtual void add(const Batch& batch) = 0;
  /// Called once, last, unless the drawing failed.
  virtual void end() {}
};

}  // namespace frond
