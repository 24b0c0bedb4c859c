// How an element is filled and stroked.
#pragma once

#include <map>
#include <optional>

#include "shape/shape.hpp"
#include "shape/svg/style.hpp"

namespace frond::shapes::svg {

/// A fill or a stroke.
struct PaintSource {
  bool on = false;
  std::optional<Color> color;  ///< Without it, the turtle's.
  double opacity = 1;
  bool current = false;  ///< It is `currentColor`, which each element looks up for itself.
};

/// What an element hands down to its children.
struct Paint {
  PaintSource fill{true, std::nullopt, 1};
  PaintSource stroke;
  std::optional<Color> color;  ///< What `currentColor` means. Without it, the turtle's.
  double stroke_width = 1;
  double opacity = 1;  ///< Of the element and all groups around it. Each part is faded alone.
  bool even_odd = false;
  bool stroke_first = false;
  bool visible = true;
  bool round_caps = false;
  bool round_joins = false;
  bool non_scaling = false;  ///< No transform changes the stroke's width. This one is not handed down.
  bool font_sized = false;   ///< An em may not be 16px.
};

/// Turns properties into paint, and warns of those that a stamp cannot honour.
class PaintReader {
 public:
  PaintReader(Document& document, const StyleSheet& sheet) : document_(document), sheet_(sheet) {}

  /// `paint` as changed by the `properties` of `node`. A width in percent is a share of `diagonal`.
  Paint apply(Paint paint, pugi::xml_node node, const Properties& properties, double diagonal);

 private:
  /// False when the value is not understood.
  bool read_property(Paint& paint, pugi::xml_node node, std::string_view name, std::string_view value, double diagonal);
  bool read_ink(PaintSource& ink, pugi::xml_node node, std::string_view value);
  void read_reference(PaintSource& ink, pugi::xml_node node, std::string_view value);
  std::optional<Color> mean_of_stops(pugi::xml_node gradient);

  Document& document_;
  const StyleSheet& sheet_;
  std::map<pugi::xml_node, std::optional<Color>> means_;
};

}  // namespace frond::shapes::svg
