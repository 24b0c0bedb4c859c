#include "shape/svg/properties.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "base/text.hpp"

namespace frond::shapes::svg {
namespace {

constexpr std::string_view cut_shapes = "cut the shapes themselves, with an intersection";
constexpr std::string_view remove_effect = "remove the effect";
constexpr std::string_view convert_stroke = "convert the stroke to a path";

constexpr auto listed_properties = std::to_array<Property>({
    {"color", true, "black"},
    {"fill", true, "black"},
    {"fill-opacity", true, "1"},
    {"fill-rule", true, "nonzero"},
    {"stroke", true, "none"},
    {"stroke-opacity", true, "1"},
    {"stroke-width", true, "1"},
    {"stroke-linecap", true, "butt"},
    {"stroke-linejoin", true, "miter"},
    {"paint-order", true, "normal"},
    {"visibility", true, "visible"},
    {"font-size", true, "medium"},
    {"font", false, "medium"},
    {"vector-effect", true},
    {"opacity", true},
    {"display", true},
    {"overflow", true},
    {"stop-color", true},
    {"stop-opacity", true},
    {"transform", false},  // The attribute has another syntax, and is read apart.
    {"transform-origin", true},
    {"transform-box", false},
    {"translate", false},
    {"rotate", false},
    {"scale", false},
    {"clip-path", true, "", cut_shapes},
    {"clip", true, "", cut_shapes},
    {"mask", true, "", cut_shapes},
    {"filter", true, "", remove_effect},
    {"mix-blend-mode", true, "", remove_effect},
    {"stroke-dasharray", true, "none", convert_stroke},
    {"marker", true, "none", convert_stroke},
    {"marker-start", true, "none", convert_stroke},
    {"marker-mid", true, "none", convert_stroke},
    {"marker-end", true, "none", convert_stroke},
});

/// Whether a name is one of `families`, or starts with one and a hyphen.
bool in_families(std::string_view name, std::span<const std::string_view> families) {
  const std::string plain = lower(name);
  return std::any_of(families.begin(), families.end(), [&](std::string_view family) {
    return plain.starts_with(family) && (plain.size() == family.size() || plain[family.size()] == '-');
  });
}

}  // namespace

const Property* find_property(std::string_view name) {
  const std::string plain = lower(name);
  for (const Property& property : listed_properties) {
    if (property.name == plain) return &property;
  }
  return nullptr;
}

bool is_harmless(std::string_view name) {
  constexpr auto of_text = std::to_array<std::string_view>({"font",
                                                            "text",
                                                            "line",
                                                            "letter-spacing",
                                                            "word",
                                                            "white-space",
                                                            "writing-mode",
                                                            "direction",
                                                            "unicode-bidi",
                                                            "baseline-shift",
                                                            "dominant-baseline",
                                                            "alignment-baseline",
                                                            "glyph-orientation",
                                                            "kerning",
                                                            "inline-size",
                                                            "block-progression",
                                                            "shape-inside",
                                                            "shape-padding",
                                                            "shape-margin",
                                                            "shape-subtract"});
  constexpr auto of_effects = std::to_array<std::string_view>(
      {"stroke-dashoffset", "stroke-miterlimit", "clip-rule", "flood", "lighting-color", "enable-background",
       "isolation", "color-interpolation", "solid-color", "solid-opacity"});
  constexpr auto of_viewers = std::to_array<std::string_view>(
      {"shape-rendering", "image-rendering", "color-rendering", "color-scheme", "cursor", "pointer-events",
       "user-select", "transition", "will-change", "-inkscape"});
  return name.starts_with("--") || in_families(name, of_text) || in_families(name, of_effects) ||
         in_families(name, of_viewers);
}

bool is_page_layout(std::string_view name) {
  constexpr auto of_layout =
      std::to_array<std::string_view>({"width", "height", "min", "max", "margin", "padding", "position", "top", "left",
                                       "right", "bottom", "float", "flex", "vertical-align", "z-index"});
  return in_families(name, of_layout);
}

}  // namespace frond::shapes::svg
