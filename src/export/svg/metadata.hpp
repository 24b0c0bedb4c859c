// Writing the grammar that an SVG file carries. import/svg/source.hpp reads it back.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "layout/figure.hpp"

namespace frond::exporting {

/// In bytes. libxml2 reads no text of over 10 MB.
inline constexpr std::size_t longest_embedded_grammar = 9'000'000;

/// The flags that chose which part of the drawing shows, and how finely.
std::string view_flags(const Options& options);

/// The `<metadata>` element. `view` is what `view_flags` gives.
std::string svg_metadata(std::string_view grammar, std::string_view view);

/// That element with the figure's grammar. Empty when the options leave it out or, with a warning, it is too long.
std::string metadata_of(const layout::Figure& figure);

}  // namespace frond::exporting
