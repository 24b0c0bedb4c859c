// A greedy pass in painting order: a mark joins the open element whenever that cannot change the picture. Fills are
// tested against the boxes of those in the element, which is quadratic, but only within one element of bounded size.
#include "export/svg/compact/marks.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/number.hpp"
#include "export/svg/compact/transform.hpp"
#include "export/svg/curves.hpp"
#include "export/svg/limits.hpp"

namespace frond::exporting {
namespace {

/// Path elements of one look, each short enough for every reader.
class CompactElements {
 public:
  explicit CompactElements(const SvgGrid& grid) : grid_(grid) {}

  bool full() const { return markup_.text.size() - start_ > full_element_bytes; }

  /// The open element, or a new one when there is none or `fresh` asks for it.
  CompactPath& path(bool fresh) {
    if (path_ && !fresh) return *path_;
    end();
    markup_.add("<path d=\"");
    start_ = markup_.text.size();
    return path_.emplace(grid_, markup_.text);
  }

  /// Unless `whole`, the line goes on in a new element when one is full. With `fresh` it starts in a new one.
  void add_line(std::span<const Point> points, bool closed, bool whole, bool fresh) {
    closed = closed && whole && points.size() > 2;
    CompactPath* data = &path(fresh || full());
    data->move_to(points[0]);
    for (std::size_t i = 1; i < points.size() - (closed ? 1 : 0); ++i) {
      if (!whole && i > 1 && full()) {
        data = &path(true);
        data->move_to(points[i - 1]);
      }
      data->line_to(points[i]);
    }
    if (closed) data->close();
  }

  /// Hands over all elements so far, with these attributes, and starts again.
  void flush(Markup& out, std::string_view attributes) {
    end();
    out.add(markup_, attributes);
    markup_ = {};
    start_ = 0;
  }

 private:
  void end() {
    if (path_) markup_.text += "\"/>";
    path_.reset();
  }

  const SvgGrid& grid_;
  Markup markup_;
  std::size_t start_ = 0;
  std::optional<CompactPath> path_;
};

/// "#f00" for "#ff0000".
std::string short_color(const layout::Look& look, bool is_inline) {
  const std::string hex = svg_color(look, is_inline);
  const bool doubled = hex[0] == '#' && hex[1] == hex[2] && hex[3] == hex[4] && hex[5] == hex[6];
  return doubled ? std::string{'#', hex[1], hex[3], hex[5]} : hex;
}

/// Whether a ring surely winds only the way that all rings are made to, so that no overlap with it cancels.
/// The test is that it is star-shaped about the mean of its vertices. Other sound rings fail it, which only costs
/// bytes.
bool winds_one_way(std::span<const Point> ring) {
  assert(ring.size() >= 2);
  constexpr double rounding_area = 1e-6;  // In square px.
  Vec middle{0, 0};
  for (const Point point : ring.subspan(1)) middle = middle + (point - ring[0]);
  const Point center = ring[0] + middle * (1 / static_cast<double>(ring.size() - 1));
  for (std::size_t i = 1; i < ring.size(); ++i) {
    if (cross(ring[i - 1] - center, ring[i] - center) < -rounding_area) return false;
  }
  return true;
}

}  // namespace

void Markup::add(const Markup& more, std::string_view attributes) {
  if (!attributes.empty() && more.elements > 0) return add(more.with(attributes));
  text += more.text;
  elements += more.elements;
}

std::string Markup::with(std::string_view attributes) const {
  const std::size_t name_end = text.find_first_of(" >");
  const std::string_view tag = std::string_view(text).substr(0, text.find('>'));
  // A lone element takes them itself, unless it has one of them already.
  const bool own = tag.find("stroke") != std::string_view::npos || tag.starts_with("<use");
  if (elements == 1 && (!own || attributes.starts_with(" id=")))
    return text.substr(0, name_end).append(attributes).append(text, name_end);
  return attributes.empty() ? text : "<g" + std::string(attributes) + ">" + text + "</g>";
}

CompactMarks::CompactMarks(const layout::Scene& scene, const SvgFrame& frame, CompactEncoding encoding)
    : scene_(scene), frame_(frame), encoding_(encoding) {}

std::string CompactMarks::width(double px) const {
  const double units = px / encoding_.grid.unit;
  // Three digits keep a thinner line within a quarter of a px.
  constexpr double wide_line = 50;
  return significant(units, px < wide_line ? 3 : 4, LeadingZero::drop);
}

std::string CompactMarks::group_attributes(bool uses) const {
  const double unit = encoding_.grid.unit;
  std::string last = unit == 1 ? "" : " transform=\"scale(" + significant(unit, 6, LeadingZero::drop) + ")\"";
  if ((uses || encoding_.stamps_by_use) && !frame_.is_inline) last += R"( xmlns:xlink="http://www.w3.org/1999/xlink")";
  // In a page, what is not set here would be inherited.
  if (!encoding_.width) return (frame_.is_inline ? R"( stroke="none")" : "") + last;
  const std::string plain = width(*encoding_.width);
  return R"( fill="none" stroke=")" + short_color(scene_.plain, frame_.is_inline) + '"' +
         (plain == "1" && !frame_.is_inline ? "" : " stroke-width=\"" + plain + '"') +
         R"( stroke-linecap="round" stroke-linejoin="round")" + last;
}

std::string CompactMarks::stroke_attribute(CssColor color) const {
  layout::Look look;
  look.set_color(color);
  return " stroke=\"" + short_color(look, frame_.is_inline) + '"';
}

std::string CompactMarks::attributes(const layout::Look& look) const {
  const Style& style = look.style;
  const bool line = style.paint == Style::Paint::stroke;
  const std::string color = short_color(look, frame_.is_inline);
  std::string out;
  if (!line && (color != "#000" || encoding_.width || frame_.is_inline)) out += " fill=\"" + color + '"';
  if (!line && encoding_.width) out += R"( stroke="none")";
  if (style.paint == Style::Paint::fill_even_odd) out += " fill-rule=\"evenodd\"";
  if (line && color != short_color(scene_.plain, frame_.is_inline)) out += " stroke=\"" + color + '"';
  if (line && width(style.width) != width(encoding_.width.value_or(0)))
    out += " stroke-width=\"" + width(style.width) + '"';
  return out + opacity_attribute(style);
}

void CompactMarks::write_layered(const layout::LayeredPaths& batch, Markup& out) {
  write(batch.below, out);
  out.add(svg_layer(batch, [&](const layout::Paths& paths) {
    Markup own;
    write(paths, own);
    return own.text;
  }));
  write(batch.above, out);
}

void CompactMarks::write(const layout::Paths& paths, Markup& out) {
  if (layout::has_layer(paths)) return write_layered(layout::split_at_layer(paths, scene_.page), out);
  for (const Path* first = paths.paths.begin(); first != paths.paths.end();) {
    const layout::Look& look = paths.looks[first->style];
    const auto ends_run = [&](const Path& path) {
      const layout::Look& other = paths.looks[path.style];
      if (!look.is_line() || !other.is_line()) return path.style != first->style;
      return other.css_color() != look.css_color();
    };
    const PathRun run(first, std::find_if(first, paths.paths.end(), ends_run));
    if (look.stamp >= 0) {
      write_stamps(paths, run, out);
    } else if (look.curved) {
      write_curves(paths, run, out);
    } else if (look.is_line()) {
      write_lines(paths, run, out);
    } else {
      write_fills(paths, run, out);
    }
    first += run.size();
  }
}

/// Lines of one colour look the same in any order, so those whose widths are written alike go together.
void CompactMarks::write_lines(const layout::Paths& paths, PathRun run, Markup& out) const {
  std::map<std::string, CompactElements> by_attributes;
  std::map<std::uint32_t, CompactElements*> by_look;
  for (const Path& path : run) {
    CompactElements*& elements = by_look[path.style];
    if (elements == nullptr)
      elements = &by_attributes.try_emplace(attributes(paths.looks[path.style]), encoding_.grid).first->second;
    const layout::Look& look = paths.looks[path.style];
    const bool whole = fits_one_element(scene_, look, path.count);
    if (whole || !look.translucent()) {
      elements->add_line(paths.points_of(path), path.closed, whole, look.translucent());
      continue;
    }
    CompactElements parts(encoding_.grid);
    parts.add_line(paths.points_of(path), path.closed, false, true);
    Markup stroke;
    parts.flush(stroke, attributes(opaque(look)));
    out.add(stroke, " opacity=\"" + svg_opacity(look.style.color) + '"');
  }
  for (auto& [attributes, elements] : by_attributes) elements.flush(out, attributes);
}

void CompactMarks::write_curves(const layout::Paths& paths, PathRun run, Markup& out) const {
  const layout::Look& look = paths.looks[run[0].style];
  CompactElements elements(encoding_.grid);
  Contour contour;
  for_each_coat(run, [&](PathRun coat) {
    const CurveElements plan = curve_elements(scene_, look, coat);
    if (plan.grouped) elements.flush(out, attributes(look));
    for (const Path& path : coat) {
      read_chain(paths.points_of(path), contour);
      const bool fresh = path.ring ? plan.may_break && elements.full() : !plan.shares || elements.full();
      elements.path(fresh).contour(contour, {}, path.closed);
    }
    if (!plan.grouped) return;
    Markup group;
    elements.flush(group, attributes(opaque(look)));
    out.add(group, " opacity=\"" + svg_opacity(look.style.color) + '"');
  });
  elements.flush(out, attributes(look));
}

/// Fills share an element for as long as that cannot change what they paint.
void CompactMarks::write_fills(const layout::Paths& paths, PathRun run, Markup& out) const {
  const layout::Look& look = paths.looks[run[0].style];
  CompactElements elements(encoding_.grid);
  struct Fill {
    Box box;
    bool may_overlap;  ///< With another such fill in its element.
  };
  // A crowded file cannot afford an element for each opaque fill.
  const bool checks_overlaps = !scene_.crowded() || look.translucent();
  std::vector<Fill> in_element;
  for (const Path& path : run) {
    const std::span<const Point> points = paths.points_of(path);
    Fill fill{.box = {}, .may_overlap = !look.translucent() && winds_one_way(points)};
    for (const Point point : points) fill.box.add(point);
    const auto clashes = [&](const Fill& other) {
      return !(fill.may_overlap && other.may_overlap) && fill.box.overlaps(other.box);
    };
    const bool fresh = !path.ring && (elements.full() ||
                                      (checks_overlaps && std::any_of(in_element.begin(), in_element.end(), clashes)));
    if (fresh) in_element.clear();
    in_element.push_back(fill);
    CompactPath& data = elements.path(fresh);
    data.move_to(points[0]);
    for (const Point point : points.subspan(1, points.size() - 2)) data.line_to(point);
    data.close();
  }
  elements.flush(out, attributes(look));
}

void CompactMarks::write_stamps(const layout::Paths& paths, PathRun run, Markup& out) {
  const layout::Look& look = paths.looks[run[0].style];
  std::vector<Affine> places;
  for (const Path& path : run) places.push_back(Affine::along(paths.points[path.first], paths.points[path.first + 1]));
  if (!encoding_.stamps_by_use && (scene_.crowded() || scene_.stamps[look.stamp].parts.size() == 1))
    return write_outlines(look, places, out);
  for (const Affine& place : places) {
    const double size = length({place.a, place.b});
    const StampDefinition* known = encoding_.stamps_by_use && size > 0 ? &definition_of(look, size) : nullptr;
    if (known == nullptr || known->id.empty()) {
      write_outlines(look, {&place, 1}, out);
      continue;
    }
    const Affine undo{.a = 1 / known->size, .d = 1 / known->size};
    out.add(use(known->id, place * undo, known->radius));
  }
}

/// Part by part, for all the places.
void CompactMarks::write_outlines(const layout::Look& look, std::span<const Affine> places, Markup& out) const {
  CompactElements elements(encoding_.grid);
  for (const ShapePart& part : scene_.stamps[look.stamp].parts) {
    const Color color = color_of(part, look.style.color);
    if (color.alpha == 0) continue;
    const bool shares = may_share_element(scene_, part.paint, color);
    std::string painted;
    for (const Affine& place : places) {
      if (&place == places.data() || part.paint == Style::Paint::stroke) {
        const std::string own = attributes(look_of_part(part, look, length({place.a, place.b})));
        if (own != painted) elements.flush(out, std::exchange(painted, own));
      }
      CompactPath& data = elements.path(!shares || elements.full());
      for (const Contour& contour : part.contours)
        data.contour(contour, place, contour.closed || part.paint != Style::Paint::stroke);
    }
    elements.flush(out, painted);
  }
}

const CompactMarks::StampDefinition& CompactMarks::definition_of(const layout::Look& look, double size) {
  constexpr std::size_t usual_use_bytes = 66;  // A shorter outline is cheaper than a `<use>` of it.
  const auto [entry, added] = stamps_.try_emplace(
      {look.stamp, std::bit_cast<std::uint32_t>(look.style.color), look.color_chosen, std::ilogb(size)});
  StampDefinition& definition = entry->second;
  if (!added) return definition;
  definition = {.size = size, .radius = 0};
  for (const Point corner : hull_of(scene_.stamps[look.stamp]))
    definition.radius = std::max(definition.radius, distance(corner, {0, 0}) * size);
  Markup outline;
  write_outlines(look, std::array{Affine{.a = size, .d = size}}, outline);
  if (outline.text.size() > usual_use_bytes) definition.id = define(outline);
  return definition;
}

std::string CompactMarks::define(const Markup& content) {
  std::string id = frame_.name;
  // Bijective base 26: a to z, then aa, ba, and so on.
  for (std::size_t rest = ++defined_; rest > 0; rest = (rest - 1) / 26) id += static_cast<char>('a' + (rest - 1) % 26);
  definitions_ += content.with(" id=\"" + id + '"');
  return id;
}

// Browsers take a plain href, but Inkscape 1.2 draws nothing for one.
std::string CompactMarks::use(std::string_view id, const Affine& map, double radius) const {
  return (frame_.is_inline ? "<use href=\"#" : "<use xlink:href=\"#") + std::string(id) + '"' +
         transform_attributes(map, radius, encoding_.grid) + "/>";
}

std::string CompactMarks::take_definitions() {
  return definitions_.empty() ? "" : "<defs>" + std::exchange(definitions_, {}) + "</defs>";
}

}  // namespace frond::exporting
