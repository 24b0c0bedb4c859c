// How many pixels a page gets.
#pragma once

#include "export/png/image.hpp"
#include "frond/options.hpp"

namespace frond::exporting {

/// Pixels to a px of the page.
double pixel_scale(const Options& options);

/// Each side is rounded to the nearest pixel, and has at least one. Throws when they are too many.
Window pixels_of(const Page& page, const Options& options);

/// An image of the page with only its background.
Image blank_image(const Page& page, const Options& options);

}  // namespace frond::exporting
