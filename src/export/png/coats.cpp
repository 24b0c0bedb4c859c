#include "export/png/coats.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "export/svg/document.hpp"

namespace frond::exporting {
namespace {

/// Marks that share a coat have no seam where they meet. Its cells must be sorted, so it stays this small.
constexpr std::size_t shared_coat_points = 2'000;

/// How far from the stamp's origin its ink may lie, in the shape's units. A curve lies within its control points.
double reach_of(const ShapePart& part) {
  double most = 0;
  const auto add = [&](Point p) { most = std::max(most, distance(p, {0, 0})); };
  for (const Contour& contour : part.contours) {
    add(contour.start);
    for (const Curve& curve : contour.curves) {
      add(curve.end);
      if (curve.straight) continue;
      add(curve.control1);
      add(curve.control2);
    }
  }
  return most + part.width / 2;
}

class CoatList {
 public:
  CoatList(const layout::Paths& batch, const layout::Scene& scene) : batch_(batch), scene_(scene) {
    for (const Shape& shape : scene.stamps) {
      std::vector<double>& reaches = reaches_.emplace_back();
      for (const ShapePart& part : shape.parts) reaches.push_back(reach_of(part));
    }
  }

  std::vector<Coat> take() {
    for (std::span<const Path> rest = batch_.paths; !rest.empty();) {
      const std::uint32_t index = rest.front().style;
      const auto end = std::find_if(rest.begin(), rest.end(), [&](const Path& path) { return path.style != index; });
      const std::span<const Path> run = rest.first(static_cast<std::size_t>(end - rest.begin()));
      const layout::Look& look = batch_.looks[index];
      look.stamp >= 0 ? add_stamps(run, look) : add_paths(run, look);
      rest = rest.subspan(run.size());
    }
    return std::move(coats_);
  }

 private:
  /// The first paths of `run` that make a coat. Without `shares` that is one stroke, or one fill with its rings.
  static std::span<const Path> first_coat(std::span<const Path> run, bool shares) {
    std::size_t count = 1;
    std::size_t points = run.front().count;
    for (; count < run.size() && (run[count].ring || (shares && points < shared_coat_points)); ++count)
      points += run[count].count;
    return run.first(count);
  }

  void add_paths(std::span<const Path> run, const layout::Look& look) {
    const Style& style = look.style;
    if (style.color.alpha == 0) return;
    const bool shares =
        look.is_stroke() || look.is_wood ? !look.translucent() : may_share_element(scene_, style.paint, style.color);
    while (!run.empty()) {
      Coat coat{.paths = first_coat(run, shares), .style = style, .curved = look.curved};
      // One step, or one triangle, is convex.
      coat.overlaps = coat.paths.size() > 1 || look.curved || coat.paths[0].count > (look.is_stroke() ? 2U : 4U);
      for (const Path& path : coat.paths) {
        for (const Point point : batch_.points_of(path)) coat.box.add(point);
      }
      if (look.is_stroke()) coat.box = coat.box.grown(style.width / 2);
      coats_.push_back(coat);
      run = run.subspan(coat.paths.size());
    }
  }

  /// In a crowded drawing each part is painted for the whole run before the next part.
  void add_stamps(std::span<const Path> run, const layout::Look& look) {
    const std::vector<ShapePart>& parts = scene_.stamps[look.stamp].parts;
    const std::size_t together = scene_.crowded() ? run.size() : 1;
    for (std::size_t first = 0; first < run.size(); first += together) {
      for (std::size_t i = 0; i < parts.size(); ++i)
        add_part(run.subspan(first, together), parts[i], reaches_[look.stamp][i], look.style.color);
    }
  }

  void add_part(std::span<const Path> stamps, const ShapePart& part, double reach, Color current) {
    const Style style{part.paint, color_of(part, current), part.width};
    if (style.color.alpha == 0) return;
    while (!stamps.empty()) {
      Coat coat{.paths = first_coat(stamps, may_share_element(scene_, style.paint, style.color)),
                .style = style,
                .part = &part};
      // A single filled contour may cross itself, but only the few pixels at the crossings would be wrong.
      coat.overlaps = coat.paths.size() > 1 || part.contours.size() > 1 || part.outlined_stroke ||
                      part.paint == Style::Paint::stroke;
      for (const Path& stamp : coat.paths) {
        const std::span<const Point> ends = batch_.points_of(stamp);
        assert(ends.size() == 2);
        coat.box.add(Box{ends[0].x, ends[0].y, ends[0].x, ends[0].y}.grown(reach * distance(ends[0], ends[1])));
      }
      coats_.push_back(coat);
      stamps = stamps.subspan(coat.paths.size());
    }
  }

  const layout::Paths& batch_;
  const layout::Scene& scene_;
  std::vector<std::vector<double>> reaches_;  ///< Of each part of each stamp.
  std::vector<Coat> coats_;
};

}  // namespace

std::vector<Coat> coats_of(const layout::Paths& batch, const layout::Scene& scene) {
  return CoatList(batch, scene).take();
}

}  // namespace frond::exporting
