#include "layout/drawing.hpp"

#include <cassert>

#include "base/curves.hpp"
#include "derive/limits.hpp"
#include "layout/look_lists.hpp"

namespace frond::layout {

void replay(const Drawing& drawing, Receiver& receiver) {
  Buffer<char> text;
  receiver.begin(drawing.scene);
  receiver.prepare(drawing.paths, text);
  receiver.commit(drawing.paths, text);
  receiver.end();
}

Paths as_polylines(const Paths& paths, const Scene& scene, double tolerance,
                   const std::function<void(const Paths&)>& hand_over) {
  constexpr std::size_t batch_points = 1'000'000;
  Paths flat;
  LookSubset plain_looks(paths.looks, flat.looks);
  const auto add_look = [&flat](const Look& look) {
    flat.looks.push_back(look);
    return static_cast<std::uint32_t>(flat.looks.size() - 1);
  };
  const auto check_size = [&] {
    if (const auto points = static_cast<double>(flat.points.size()); points > scene.most_points) {
      derive::refuse_stored("curves are turned into lines in memory: their points would number", points,
                            derive::Known::at_least, {.max_word = static_cast<std::uint64_t>(scene.most_points)});
    }
  };
  for (const Path& path : paths.paths) {
    const Look& look = paths.looks[path.style];
    const std::span<const Point> points = paths.points_of(path);
    if (look.stamp < 0 && !look.curved) {
      flat.add(points, plain_looks(path.style), path.closed, path.ring);
      continue;
    }
    if (hand_over && !path.ring && flat.points.size() > batch_points) {
      hand_over(flat);
      flat.clear();
      plain_looks.reset();
    }
    if (look.curved) {
      const std::uint32_t plain = plain_looks(path.style);
      flat.looks[plain].curved = false;
      flat.add(flatten_chain(points, tolerance), plain, path.closed, path.ring);
      check_size();
      continue;
    }
    assert(points.size() == 2);
    const Affine map = Affine::along(points[0], points[1]);
    for (const ShapePart& part : scene.stamps[look.stamp].parts) {
      const bool filled = part.paint != Style::Paint::stroke;
      const std::uint32_t part_look = add_look(
          {.style = {part.paint, color_of(part, look.style.color), part.width * distance(points[0], points[1])},
           .palette_index = part.color ? -1 : look.palette_index,
           .color_chosen = part.color || look.color_chosen});
      for (const Contour& contour : part.contours) {
        const bool closed = filled || contour.closed;
        flat.add(flatten(contour, map, tolerance, closed), part_look, closed,
                 filled && &contour != part.contours.data());
        check_size();
      }
    }
  }
  return flat;
}

}  // namespace frond::layout
