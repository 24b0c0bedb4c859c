// A small web page around a bare SVG element, which fills the window.
#pragma once

#include <string>

#include "layout/drawing.hpp"

namespace frond::exporting {

/// `colored`: some colour was chosen, so the picture may not show on the reader's own background.
std::string html_opening(const Page& page, bool colored);

inline constexpr std::string_view html_closing = "</body>\n</html>\n";

}  // namespace frond::exporting
