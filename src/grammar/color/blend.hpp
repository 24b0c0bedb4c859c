// A palette as a gradient.
#pragma once

#include "grammar/settings.hpp"

namespace frond::grammar {

/// Puts colours between those of the palette, evenly spaced in Oklab, and sets `blend_stride`.
void blend_palette(Settings& settings);

}  // namespace frond::grammar
