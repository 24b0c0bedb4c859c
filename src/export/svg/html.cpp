#include "export/svg/html.hpp"

#include <fmt/format.h>

#include "base/color.hpp"
#include "base/text.hpp"
#include "export/svg/document.hpp"

namespace frond::exporting {

std::string html_opening(const Page& page, bool colored) {
  // A background that is not opaque would be painted twice.
  const bool backed = page.background && page.background->alpha == 255;
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="{}">
<title>{}</title>
<style>
body {{ margin: 0;{} }}
body > svg {{ position: absolute; width: 100%; height: 100%; }}
</style>
</head>
<body>
)",
                     colored || page.background ? "light" : "light dark",
                     trim(page.title).empty() ? "L-system drawing" : escaped(page.title),
                     backed ? " background: " + to_hex(*page.background) + ";" : "");
}

}  // namespace frond::exporting
