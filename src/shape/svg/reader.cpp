// Walks an SVG's elements depth first, and gathers what they paint. A <use> visits its target again, so the cost
// follows the expanded tree, and the limits below bound it. Text, images, clipping and filters are left out with a
// warning.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstring>
#include <span>

#include "base/text.hpp"
#include "shape/anchor.hpp"
#include "shape/stamps.hpp"
#include "shape/svg/outline.hpp"
#include "shape/svg/paint.hpp"
#include "shape/svg/strokes.hpp"
#include "shape/svg/transform.hpp"
#include "shape/svg/values.hpp"

namespace frond::shapes {
namespace svg {
namespace {

/// The walk is recursive, so this protects the stack.
constexpr std::size_t deepest_nesting = 100;
/// Every stamp in a drawing may repeat them all.
constexpr std::size_t most_curves = 100'000;
/// A few lines of <use> can ask for any amount of work, so it is counted: the bytes read, and a fixed amount a visit.
constexpr std::size_t most_work = 50'000'000;
constexpr std::size_t work_of_a_visit = 200;

/// Elements that paint nothing where they stand. A prefix marks an editor's own data.
bool paints_nothing(std::string_view tag) {
  constexpr auto tags = std::to_array<std::string_view>({"defs", "symbol", "style", "title", "desc", "metadata",
                                                         "linearGradient", "radialGradient", "pattern", "clipPath",
                                                         "mask", "filter", "marker", "view", "font", "color-profile"});
  return tag.find(':') != std::string_view::npos || std::find(tags.begin(), tags.end(), tag) != tags.end();
}

bool mentions_em(std::string_view value) {
  for (std::size_t at = value.find("em", 1); at != std::string_view::npos; at = value.find("em", at + 1)) {
    if (is_digit(value[at - 1])) return true;
  }
  return false;
}

/// Not finite when `map` flattens the plane.
Affine inverse_of(const Affine& map) {
  const double area = map.a * map.d - map.b * map.c;
  return Affine{map.d / area, -map.b / area, -map.c / area, map.a / area} * Affine{1, 0, 0, 1, -map.e, -map.f};
}

/// What an element takes from those around it.
struct Inherited {
  Affine map;
  Paint paint;
  Vec viewport{100, 100};
  Box* measured = nullptr;  ///< When set, outlines are added to this box and not to the shape.
};

class ShapeReader {
 public:
  explicit ShapeReader(Document& document) : document_(document), sheet_(document), paints_(document, sheet_) {}

  Shape read() {
    Inherited inherited;
    // A shape that was a stamp before has round strokes, and does not say so.
    inherited.paint.round_caps = inherited.paint.round_joins = !document_.root().attribute(placed_attribute).empty();
    visit(document_.root(), inherited, {});
    const Box ink = ink_box(shape_);
    outline_uneven_strokes(document_, shape_, strokes_, std::max(ink.width(), ink.height()), most_curves);
    return std::move(shape_);
  }

 private:
  /// `use` is the element that refers to this one, if any.
  void visit(pugi::xml_node node, Inherited inherited, pugi::xml_node use) {
    count_work(node);
    const std::string_view tag = tag_of(node);
    if (node.type() != pugi::node_element || (paints_nothing(tag) && !(use && tag == "symbol"))) return;
    if (changes_over_time(node)) return;
    const Properties properties = sheet_.properties_of(node);
    for (const auto& property : properties) work_ += property.second.size();
    if (keyword_of(properties, "display") == "none") return;
    if (open_.size() >= deepest_nesting) {
      document_.fail(node, fmt::format("the stamp's elements are nested over {} deep", deepest_nesting),
                     "ungroup them");
    }
    const double inherited_opacity = inherited.paint.opacity;
    inherited.paint = paints_.apply(inherited.paint, node, properties, diagonal_of(inherited.viewport));
    warn_of_attributes(node, properties, inherited.paint);
    open_.push_back(node);
    const auto fill_box = [&] {
      Box box;
      // As in Chromium, the box of a <use> is that of its target, before x and y move it.
      const Affine start = tag == "use" ? inverse_of(offset_of(node, inherited.viewport)) : Affine{};
      visit_content(node, properties, {start, inherited.paint, inherited.viewport, &box}, use);
      return box;
    };
    inherited.map = inherited.map * transform_of(document_, node, properties, inherited.viewport, fill_box);
    const std::size_t first_part = shape_.parts.size();
    visit_content(node, properties, inherited, use);
    if (inherited.paint.opacity < inherited_opacity) warn_of_overlap(node, first_part);
    assert(open_.back() == node);
    open_.pop_back();
  }

  void visit_content(pugi::xml_node node, const Properties& properties, const Inherited& inherited,
                     pugi::xml_node use) {
    const std::string_view tag = tag_of(node);
    if (tag == "svg" || tag == "symbol") {
      const std::string overflow = keyword_of(properties, "overflow");
      visit_viewport(node, inherited, use, node != document_.root() && overflow != "visible" && overflow != "auto");
    } else if (tag == "g" || tag == "a" || tag == "switch") {
      visit_children(node, inherited);
    } else if (tag == "use") {
      visit_use(node, inherited);
    } else if (std::optional<std::vector<Contour>> outline = outline_of(document_, node, inherited.viewport)) {
      add_outline(node, *outline, inherited);
    } else {
      const char* fix = tag == "text" || tag == "flowRoot" ? "convert the text to paths"
                        : tag == "image"                   ? "trace the image into paths"
                                                           : "";
      document_.warn(node, fmt::format("a stamp cannot hold <{}>, so it is left out", tag), fix);
    }
  }

  void count_work(pugi::xml_node node) {
    work_ += work_of_a_visit + std::strlen(node.name());
    for (const pugi::xml_attribute attribute : node.attributes()) {
      work_ += std::strlen(attribute.name()) + document_.expand_entity(attribute.value()).size();
    }
    if (work_ > most_work) document_.fail(node, "the stamp has too many elements, counting each <use>", "simplify it");
  }

  void warn_of_attributes(pugi::xml_node node, const Properties& properties, const Paint& paint) {
    for (const char* condition : {"systemLanguage", "requiredExtensions"}) {
      if (node.attribute(condition))
        document_.warn(node, fmt::format("a stamp cannot depend on {}, so the element is always drawn", condition));
    }
    if (!paint.font_sized || tag_of(node) == "text") return;
    bool em = false;
    for (const char* name : {"x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2"})
      em = em || mentions_em(node.attribute(name).value());
    for (const auto& [name, value] : properties) em = em || (!name.starts_with("font") && mentions_em(value));
    if (em) document_.warn(node, "an em is 16px in a stamp, whatever the font-size", "give the length in px");
  }

  /// SVG fades an element as one layer, so its parts hide each other. Here they show through each other.
  void warn_of_overlap(pugi::xml_node node, std::size_t first_part) {
    Box painted;
    for (const ShapePart& part : std::span(shape_.parts).subspan(first_part)) {
      const Box box = ink_box(part);
      if (painted.overlaps(box)) {
        return document_.warn(node, "the opacity fades each fill and stroke alone, so any overlap shows",
                              "merge the shapes, or use lighter colours");
      }
      painted.add(box);
    }
  }

  /// `to_view` maps the shape into the coordinates of a viewport of `size` at the origin.
  void warn_of_overflow(pugi::xml_node node, std::size_t first_part, const Affine& to_view, Vec size) {
    // An overflow of under 0.5 % is not worth a warning.
    const Box view = Box{0, 0, size.x, size.y}.grown(std::max(size.x, size.y) / 200);
    for (std::size_t i = first_part; i < shape_.parts.size(); ++i) {
      ShapePart part = shape_.parts[i];
      transform_part(part, to_view);
      if (view.contains(ink_box(part))) continue;
      return document_.warn(node, fmt::format("a stamp is not clipped to the box of this <{}>", tag_of(node)),
                            "cut the shapes themselves, or set overflow to visible");
    }
  }

  Affine offset_of(pugi::xml_node node, Vec viewport) {
    Affine shift;
    shift.e = length_attribute(document_, node, "x", viewport.x).value_or(0);
    shift.f = length_attribute(document_, node, "y", viewport.y).value_or(0);
    return shift;
  }

  void visit_viewport(pugi::xml_node node, Inherited inherited, pugi::xml_node use, bool clips) {
    const std::string_view view_text = trim(node.attribute("viewBox").value());
    const std::optional<Box> view = read_view_box(view_text);
    if (!view && !view_text.empty()) warn_unread(document_, node, "viewBox", view_text);
    if (view && node == document_.root()) inherited.viewport = {view->width(), view->height()};
    const auto side = [&](const char* name, double whole) {
      return length_attribute(document_, use.attribute(name) ? use : node, name, whole).value_or(whole);
    };
    if (node != document_.root()) inherited.map = inherited.map * offset_of(node, inherited.viewport);
    inherited.viewport = {side("width", inherited.viewport.x), side("height", inherited.viewport.y)};
    const Affine to_view = inverse_of(inherited.map);
    const Vec size = inherited.viewport;
    if (view) {
      inherited.map =
          inherited.map * fit_view_box(*view, inherited.viewport, node.attribute("preserveAspectRatio").value());
      inherited.viewport = {view->width(), view->height()};
    }
    const std::size_t first_part = shape_.parts.size();
    visit_children(node, inherited);
    if (clips) warn_of_overflow(node, first_part, to_view, size);
  }

  void visit_children(pugi::xml_node node, const Inherited& inherited) {
    const bool first_only = tag_of(node) == "switch";
    for (const pugi::xml_node child : node.children()) {
      // Illustrator offers its private data first, to readers that have its extension.
      if (first_only && (child.type() != pugi::node_element || child.attribute("requiredExtensions"))) {
        count_work(child);
        continue;
      }
      visit(child, inherited, {});
      if (first_only && !paints_nothing(tag_of(child))) return;
    }
  }

  void visit_use(pugi::xml_node use, Inherited inherited) {
    const pugi::xml_node target = document_.find(href_of(use));
    if (!target) {
      document_.warn(use, "<use> refers to " + quoted_start(href_of(use)) + ", which is not in this file");
    } else if (std::find(open_.begin(), open_.end(), target) != open_.end()) {
      document_.warn(use, "<use> refers to " + quoted_start(href_of(use)) + " from inside it, so it is left out");
    } else {
      inherited.map = inherited.map * offset_of(use, inherited.viewport);
      visit(target, inherited, use);
    }
  }

  void add_outline(pugi::xml_node node, const std::vector<Contour>& outline, const Inherited& inherited) {
    if (inherited.measured != nullptr) {
      ShapePart part;
      part.contours = outline;
      transform_part(part, inherited.map);
      inherited.measured->add(ink_box(part));
    } else if (inherited.paint.visible) {
      for (const bool stroke : {inherited.paint.stroke_first, !inherited.paint.stroke_first})
        add_ink(node, outline, inherited, stroke);
    }
  }

  void add_ink(pugi::xml_node node, const std::vector<Contour>& outline, const Inherited& inherited, bool stroke) {
    const Paint& paint = inherited.paint;
    const PaintSource& ink = stroke ? paint.stroke : paint.fill;
    const std::optional<Color> color = ink.current ? paint.color : ink.color;
    if (!ink.on || (color && color->alpha == 0)) return;
    const Style::Paint fill = paint.even_odd ? Style::Paint::fill_even_odd : Style::Paint::fill;
    ShapePart part{outline, stroke ? Style::Paint::stroke : fill, color, ink.opacity * paint.opacity,
                   stroke ? paint.stroke_width : 0};
    if (!stroke) {
      std::erase_if(part.contours, [](const Contour& c) { return c.curves.size() == 1 && c.curves.front().straight; });
      part.outlined_stroke = !node.attribute(outlined_attribute).empty();
    }
    transform_part(part, inherited.map);
    if (paint.non_scaling && part.width > 0) part.width = paint.stroke_width;
    if (part.contours.empty() || part.opacity == 0 || (stroke && part.width == 0)) return;
    if (!part_within(part, largest_coordinate)) {
      return document_.warn(node, fmt::format("the <{}> is left out, as its numbers are too large", tag_of(node)));
    }
    curves_ += curve_count(part);
    if (curves_ > most_curves) {
      document_.fail(node, "the stamp has over " + readable_count(most_curves) + " lines and curves", "simplify it");
    }
    if (stroke) strokes_.push_back({shape_.parts.size(), node, outline, inherited.map, paint});
    shape_.parts.push_back(std::move(part));
  }

  Document& document_;
  StyleSheet sheet_;
  PaintReader paints_;
  Shape shape_;
  std::vector<GivenStroke> strokes_;
  std::vector<pugi::xml_node> open_;  ///< The elements being visited, outermost first.
  std::size_t work_ = 0;
  std::size_t curves_ = 0;
};

}  // namespace
}  // namespace svg

Shape read_svg_shape(std::string_view text, const std::string& file, const MessageHandler& on_message) {
  svg::Document document(text, file, on_message);
  Shape shape = svg::ShapeReader(document).read();
  const Box ink = ink_box(shape);
  if (!(std::max(ink.width(), ink.height()) > 1 / largest_coordinate)) {
    document.fail(document.root(), "the stamp has nothing to draw",
                  "it needs a path or a shape with a fill or a stroke");
  }
  // A shape that was anchored is one unit across and near the origin. If it is not, it has been edited since.
  const bool placed = document.root().attribute(placed_attribute) && Box{-2, -2, 2, 2}.contains(ink);
  if (!placed) anchor_at_turtle(shape, ink);
  return shape;
}

}  // namespace frond::shapes
