// Chooses among the kinds of SVG, and says which options go with which formats.
#pragma once

#include <span>
#include <string>

#include "frond/render.hpp"
#include "io/output.hpp"
#include "layout/figure.hpp"

namespace frond::api {

/// In bytes. libxml2 reads no text of over 10 MB.
constexpr std::size_t longest_embedded_grammar = 9'000'000;

/// Throws, or warns, when options for the web contradict others, or apply to none of the formats.
void check_web_options(const Options& options, std::span<const Format> formats);

/// The `<metadata>` element with the figure's grammar, or empty when the options leave it out.
std::string metadata_of(const layout::Figure& figure);

/// Flat, compact or animated, as a file or a bare element. Not for plotters.
void write_web_svg(layout::Figure& figure, io::Output& out);

void write_html(layout::Figure& figure, io::Output& out);

}  // namespace frond::api
