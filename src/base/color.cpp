// Reads colours in the syntax of CSS Color Module Level 4: names, hex digits and functions.
#include "base/color.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/color_spaces.hpp"
#include "base/geometry.hpp"
#include "base/length.hpp"
#include "base/oklab.hpp"
#include "base/text.hpp"

namespace frond {
namespace {

/// The named colours of CSS Color Module Level 4.
constexpr std::string_view named_colors =
    "aliceblue f0f8ff,antiquewhite faebd7,aqua 00ffff,aquamarine 7fffd4,azure f0ffff,beige f5f5dc,bisque ffe4c4,"
    "black 000000,blanchedalmond ffebcd,blue 0000ff,blueviolet 8a2be2,brown a52a2a,burlywood deb887,"
    "cadetblue 5f9ea0,chartreuse 7fff00,chocolate d2691e,coral ff7f50,cornflowerblue 6495ed,cornsilk fff8dc,"
    "crimson dc143c,cyan 00ffff,darkblue 00008b,darkcyan 008b8b,darkgoldenrod b8860b,darkgray a9a9a9,"
    "darkgreen 006400,darkgrey a9a9a9,darkkhaki bdb76b,darkmagenta 8b008b,darkolivegreen 556b2f,darkorange ff8c00,"
    "darkorchid 9932cc,darkred 8b0000,darksalmon e9967a,darkseagreen 8fbc8f,darkslateblue 483d8b,"
    "darkslategray 2f4f4f,darkslategrey 2f4f4f,darkturquoise 00ced1,darkviolet 9400d3,deeppink ff1493,"
    "deepskyblue 00bfff,dimgray 696969,dimgrey 696969,dodgerblue 1e90ff,firebrick b22222,floralwhite fffaf0,"
    "forestgreen 228b22,fuchsia ff00ff,gainsboro dcdcdc,ghostwhite f8f8ff,gold ffd700,goldenrod daa520,gray 808080,"
    "green 008000,greenyellow adff2f,grey 808080,honeydew f0fff0,hotpink ff69b4,indianred cd5c5c,indigo 4b0082,"
    "ivory fffff0,khaki f0e68c,lavender e6e6fa,lavenderblush fff0f5,lawngreen 7cfc00,lemonchiffon fffacd,"
    "lightblue add8e6,lightcoral f08080,lightcyan e0ffff,lightgoldenrodyellow fafad2,lightgray d3d3d3,"
    "lightgreen 90ee90,lightgrey d3d3d3,lightpink ffb6c1,lightsalmon ffa07a,lightseagreen 20b2aa,"
    "lightskyblue 87cefa,lightslategray 778899,lightslategrey 778899,lightsteelblue b0c4de,lightyellow ffffe0,"
    "lime 00ff00,limegreen 32cd32,linen faf0e6,magenta ff00ff,maroon 800000,mediumaquamarine 66cdaa,"
    "mediumblue 0000cd,mediumorchid ba55d3,mediumpurple 9370db,mediumseagreen 3cb371,mediumslateblue 7b68ee,"
    "mediumspringgreen 00fa9a,mediumturquoise 48d1cc,mediumvioletred c71585,midnightblue 191970,mintcream f5fffa,"
    "mistyrose ffe4e1,moccasin ffe4b5,navajowhite ffdead,navy 000080,oldlace fdf5e6,olive 808000,olivedrab 6b8e23,"
    "orange ffa500,orangered ff4500,orchid da70d6,palegoldenrod eee8aa,palegreen 98fb98,paleturquoise afeeee,"
    "palevioletred db7093,papayawhip ffefd5,peachpuff ffdab9,peru cd853f,pink ffc0cb,plum dda0dd,powderblue b0e0e6,"
    "purple 800080,rebeccapurple 663399,red ff0000,rosybrown bc8f8f,royalblue 4169e1,saddlebrown 8b4513,"
    "salmon fa8072,sandybrown f4a460,seagreen 2e8b57,seashell fff5ee,sienna a0522d,silver c0c0c0,skyblue 87ceeb,"
    "slateblue 6a5acd,slategray 708090,slategrey 708090,snow fffafa,springgreen 00ff7f,steelblue 4682b4,tan d2b48c,"
    "teal 008080,thistle d8bfd8,tomato ff6347,turquoise 40e0d0,violet ee82ee,wheat f5deb3,white ffffff,"
    "whitesmoke f5f5f5,yellow ffff00,yellowgreen 9acd32,transparent 00000000";

std::optional<Color> parse_hex(std::string_view digits) {
  const std::size_t each = digits.size() <= 4 ? 1 : 2;
  if (digits.size() != 3 * each && digits.size() != 4 * each) return std::nullopt;
  std::array<std::uint8_t, 4> channels{0, 0, 0, 255};
  for (std::size_t i = 0; i < digits.size() / each; ++i) {
    const char* begin = digits.data() + i * each;
    if (std::from_chars(begin, begin + each, channels.at(i), 16).ptr != begin + each) return std::nullopt;
    if (each == 1) channels.at(i) *= 0x11;  // "f" stands for "ff".
  }
  return Color{channels[0], channels[1], channels[2], channels[3]};
}

/// How one argument of a colour function is written.
struct Axis {
  double full = 1;   ///< What 100% stands for.
  double scale = 1;  ///< A plain number is divided by it.
  bool hue = false;
};

constexpr Axis hue_axis{.full = 360, .hue = true};
constexpr Axis percent_axis{.scale = 100};
constexpr Axis byte_axis{.scale = 255};

Color from_rgb(const Coordinates& v) { return {to_channel(v[0]), to_channel(v[1]), to_channel(v[2])}; }
Color from_oklab(const Coordinates& v) { return to_color(to_linear(Oklab{std::clamp(v[0], 0.0, 1.0), v[1], v[2]})); }

/// From lightness, chroma and hue to lightness, a and b.
Coordinates from_polar(const Coordinates& v) {
  const Vec ab = direction(v[2]) * std::max(v[1], 0.0);
  return {v[0], ab.x, ab.y};
}

Color from_lch(const Coordinates& v) { return from_lab(from_polar(v)); }
Color from_oklch(const Coordinates& v) { return from_oklab(from_polar(v)); }

struct ColorFunction {
  std::string_view name;
  std::array<Axis, 3> axes;
  Color (*convert)(const Coordinates&);  ///< Null when the first argument names the space.
  std::string_view example;
  bool legacy = false;  ///< Commas, spaces and slashes all separate, in any mix.
};

constexpr auto color_functions = std::to_array<ColorFunction>({
    {"rgb", {byte_axis, byte_axis, byte_axis}, from_rgb, "rgb(42 157 143 / 50%)", true},
    {"rgba", {byte_axis, byte_axis, byte_axis}, from_rgb, "rgba(42, 157, 143, 0.5)", true},
    {"hsl", {hue_axis, percent_axis, percent_axis}, from_hsl, "hsl(173 58% 39% / 50%)", true},
    {"hsla", {hue_axis, percent_axis, percent_axis}, from_hsl, "hsla(173, 58%, 39%, 0.5)", true},
    {"hwb", {hue_axis, percent_axis, percent_axis}, from_hwb, "hwb(173 16% 38% / 50%)"},
    {"lab", {Axis{100}, Axis{125}, Axis{125}}, from_lab, "lab(58 -35 -2 / 50%)"},
    {"lch", {Axis{100}, Axis{150}, hue_axis}, from_lch, "lch(58 35 184 / 50%)"},
    {"oklab", {Axis{1}, Axis{0.4}, Axis{0.4}}, from_oklab, "oklab(0.63 -0.1 0 / 50%)"},
    {"oklch", {Axis{1}, Axis{0.4}, hue_axis}, from_oklch, "oklch(0.63 0.1 183 / 50%)"},
    {"color", {Axis{1}, Axis{1}, Axis{1}}, nullptr, "color(display-p3 0.3 0.6 0.55 / 50%)"},
});

/// The function that `text`, in lower case, calls. Null if there is none.
const ColorFunction* color_function_of(std::string_view text) {
  for (const ColorFunction& function : color_functions) {
    if (text.starts_with(function.name) && text.substr(function.name.size()).starts_with('(')) return &function;
  }
  return nullptr;
}

std::optional<double> parse_coordinate(std::string_view word, const Axis& axis) {
  if (word == "none") return 0;
  const bool percent = word.ends_with('%');
  if (axis.hue && !percent) return parse_angle(word);
  const std::optional<double> value = parse_number(word.substr(0, word.size() - (percent ? 1 : 0)));
  if (!value) return std::nullopt;
  return percent ? *value / 100 * axis.full : *value / axis.scale;
}

/// The words between a function's parentheses. Outside the legacy functions, a slash is a word too.
std::vector<std::string_view> argument_words(std::string_view text, bool legacy) {
  const std::string_view separators = legacy ? " \t\r\n,/" : " \t\r\n/";
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::size_t size = std::min(text.find_first_of(separators), text.size());
    const std::string_view word = text.substr(0, std::max<std::size_t>(size, 1));
    if (size > 0 || (word == "/" && !legacy)) words.push_back(word);
    text.remove_prefix(word.size());
  }
  return words;
}

std::optional<Color> parse_arguments(const ColorFunction& function, std::string_view arguments) {
  const std::vector<std::string_view> words = argument_words(arguments, function.legacy);
  const std::size_t first = function.convert == nullptr ? 1 : 0;
  const std::size_t end = first + 3;
  const bool has_alpha = function.legacy ? words.size() == end + 1 : words.size() == end + 2 && words[end] == "/";
  if (words.size() != end && !has_alpha) return std::nullopt;
  Coordinates coordinates{};
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    const std::optional<double> value = parse_coordinate(words[first + i], function.axes.at(i));
    if (!value) return std::nullopt;
    coordinates.at(i) = *value;
  }
  const std::optional<double> alpha = has_alpha ? parse_coordinate(words.back(), {}) : 1.0;
  std::optional<Color> color =
      function.convert == nullptr ? from_predefined(words[0], coordinates) : function.convert(coordinates);
  if (!color || !alpha) return std::nullopt;
  color->alpha = to_channel(*alpha);
  return color;
}

}  // namespace

std::optional<Color> parse_color(std::string_view text) {
  const std::string name = lower(trim(text));
  if (name.starts_with('#')) return parse_hex(std::string_view(name).substr(1));
  if (const ColorFunction* function = color_function_of(name); function != nullptr && name.ends_with(')')) {
    const std::size_t start = function->name.size() + 1;
    return parse_arguments(*function, std::string_view(name).substr(start, name.size() - start - 1));
  }
  for (const std::string_view entry : split(named_colors, ',')) {
    const std::size_t space = entry.find(' ');
    if (entry.substr(0, space) == name) return parse_hex(entry.substr(space + 1));
  }
  return std::nullopt;
}

std::optional<CssColor> parse_css_color(std::string_view text) {
  if (lower(trim(text)) == "currentcolor") return CssColor{.current = true};
  const std::optional<Color> color = parse_color(text);
  return color ? std::optional(CssColor{*color}) : std::nullopt;
}

std::string_view color_example(std::string_view text) {
  const ColorFunction* function = color_function_of(lower(text));
  return function == nullptr ? "" : function->example;
}

std::string to_hex(Color color) { return fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue); }

std::vector<std::string> color_names() {
  std::vector<std::string> names;
  for (const std::string_view entry : split(named_colors, ',')) names.emplace_back(entry.substr(0, entry.find(' ')));
  return names;
}

}  // namespace frond
