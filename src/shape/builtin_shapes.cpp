// The shapes that every grammar can stamp. Each is symmetric about the x axis, so only one side is written out.
#include <array>

#include "shape/stamps.hpp"

namespace frond::shapes {
namespace {

/// `side`, which starts at `start`, and then its mirror image in the x axis, backwards.
std::vector<Curve> with_mirror_image(Point start, const std::vector<Curve>& side) {
  // Subtracting from 0 never gives -0, which would be printed.
  const auto mirrored = [](Point p) { return Point{p.x, 0 - p.y}; };
  std::vector<Curve> curves = side;
  for (std::size_t i = side.size(); i-- > 0;) {
    const Point end = i > 0 ? side[i - 1].end : start;
    curves.push_back({mirrored(side[i].control2), mirrored(side[i].control1), mirrored(end), false});
  }
  return curves;
}

Contour symmetric_outline(Point start, const std::vector<Curve>& side) {
  return {start, with_mirror_image(start, side), true};
}

/// A drop: narrow at the stalk and round at the tip.
Contour petal_outline() {
  return symmetric_outline(
      {0, 0}, {{{0.16, 0.08}, {0.38, 0.29}, {0.66, 0.29}, false}, {{0.87, 0.29}, {1, 0.15}, {1, 0}, false}});
}

/// Widest below the middle, and drawn out to a point.
Contour leaf_outline() {
  return symmetric_outline(
      {0, 0}, {{{0.07, 0.12}, {0.2, 0.21}, {0.38, 0.21}, false}, {{0.62, 0.21}, {0.8, 0.07}, {1, 0}, false}});
}

/// It stands on its point.
Contour heart_outline() {
  return symmetric_outline({0, 0}, {{{0.17, 0.13}, {0.36, 0.5}, {0.64, 0.5}, false},
                                    {{0.8, 0.5}, {0.9, 0.39}, {0.9, 0.26}, false},
                                    {{0.9, 0.14}, {0.83, 0.04}, {0.72, 0}, false}});
}

Contour circle_outline() {
  constexpr double handle = 0.276142;  // Puts the middle of each quarter on the circle.
  return symmetric_outline(
      {0.5, 0}, {{{0.5, handle}, {handle, 0.5}, {0, 0.5}, false}, {{-handle, 0.5}, {-0.5, handle}, {-0.5, 0}, false}});
}

/// Five petals, each notched at the tip as a cherry's is. A tree has thousands, so half a petal is one curve.
Contour blossom_outline() {
  const Point notch{0.455, 0};
  constexpr int petals = 5;
  constexpr double petal_angle = 360.0 / petals;
  const Point cleft = Point{0, 0} + direction(petal_angle / 2) * 0.2;  // Where two petals meet.
  const std::vector<Curve> halves = with_mirror_image(notch, {{{0.592, 0.1}, {0.35, 0.262}, cleft, false}});
  const std::array<Curve, 2> petal{halves[1], halves[0]};
  Contour outline{{cleft.x, -cleft.y}, {}, true};
  for (int i = 0; i < petals; ++i) {
    const Affine turn = Affine::along({0, 0}, Point{0, 0} + direction(petal_angle * i));
    for (const Curve& curve : petal)
      outline.curves.push_back({turn(curve.control1), turn(curve.control2), turn(curve.end), false});
  }
  outline.curves.back().end = outline.start;
  return outline;
}

struct NamedOutline {
  std::string_view name;
  Contour (*make)();
};
constexpr std::array<NamedOutline, 5> named_outlines{{{"petal", petal_outline},
                                                      {"leaf", leaf_outline},
                                                      {"circle", circle_outline},
                                                      {"blossom", blossom_outline},
                                                      {"heart", heart_outline}}};

}  // namespace

std::optional<Shape> builtin_shape(std::string_view name) {
  for (const NamedOutline& outline : named_outlines) {
    if (outline.name != name) continue;
    Shape shape;
    shape.parts.emplace_back().contours.push_back(outline.make());
    return shape;
  }
  return std::nullopt;
}

std::vector<std::string> builtin_shape_names() {
  std::vector<std::string> names;
  names.reserve(named_outlines.size());
  for (const NamedOutline& outline : named_outlines) names.emplace_back(outline.name);
  return names;
}

}  // namespace frond::shapes
