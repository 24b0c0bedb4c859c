// The PNG file itself, by libpng.
#pragma once

#include "export/png/image.hpp"
#include "frond/options.hpp"
#include "io/output.hpp"

namespace frond::exporting {

/// Writes 8-bit sRGB, with the page's title and description and the options' resolution. There is an alpha channel
/// unless the page has an opaque background.
void encode_png(const Image& image, const Page& page, const Options& options, io::Output& out);

}  // namespace frond::exporting
