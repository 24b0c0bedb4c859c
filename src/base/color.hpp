// CSS colours.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frond/sink.hpp"

namespace frond {

/// A colour as a user gave it.
struct CssColor {
  Color color{};
  bool current =
      false;  ///< `currentColor`: that of the web page around the picture. Elsewhere `color`, which is black.

  bool operator==(const CssColor&) const = default;
};

/// A name, "#rgb", "#rgba", "#rrggbb", "#rrggbbaa", or a function of CSS Color 4 such as "oklch(70% 0.1 200 / 0.5)",
/// in any letter case. A colour outside sRGB is clipped channel by channel.
std::optional<Color> parse_color(std::string_view text);

/// The same, or "currentColor".
std::optional<CssColor> parse_css_color(std::string_view text);

/// A correct call of the colour function that `text` starts with, for a message. Empty if it starts with none.
std::string_view color_example(std::string_view text);

/// "#rrggbb". Alpha is left out.
std::string to_hex(Color color);

std::vector<std::string> color_names();

}  // namespace frond
