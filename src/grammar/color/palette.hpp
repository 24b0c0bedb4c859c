// Reading colours, and a palette with the names of its colours.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/color.hpp"
#include "grammar/expression/parser.hpp"

namespace frond::grammar {

/// `bark=#43302a`, or a colour alone. Both parts point into the text.
struct PaletteEntry {
  std::string_view name;
  std::string_view color;
};

/// The entries of the value of `palette`, unchecked. `none` has none.
std::vector<PaletteEntry> split_palette(std::string_view value);

/// Reads one colour and moves past it. `numbers` only helps to word an error.
CssColor read_color(Scanner& in, const Constants& numbers);

/// Reads all of `in`, and passes over the names.
std::vector<CssColor> read_palette(Scanner in);

/// The index of each named colour of the palette that `in` is over.
Constants read_color_names(Scanner in);

/// The value of `palette` with its names cut out.
std::string without_color_names(std::string_view value);

}  // namespace frond::grammar
