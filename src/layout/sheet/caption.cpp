#include "layout/sheet/caption.hpp"

#include <algorithm>

#include "base/font_metrics.hpp"
#include "base/text.hpp"

namespace frond::layout {
namespace {

/// The first and the last `kept` characters, around an ellipsis.
std::u32string elided(const std::u32string& codes, std::size_t kept) {
  return codes.substr(0, kept) + U'…' + codes.substr(codes.size() - kept);
}

}  // namespace

Caption fit_caption(Caption caption, double least_size, double room) {
  // Text that was sized to fill the room exactly must not be cut for a rounding error.
  constexpr double rounding_allowance = 1.001;
  std::u32string codes = code_points(printable(caption.text));
  caption.size = std::clamp(room / helvetica_width(codes), least_size, caption.size);
  const auto width = [&](const std::u32string& text) { return helvetica_width(text) * caption.size; };
  if (width(codes) > room * rounding_allowance) {
    std::size_t kept = 0;
    while (2 * kept + 2 < codes.size() && width(elided(codes, kept + 1)) <= room) ++kept;
    codes = elided(codes, kept);
  }
  caption.text.clear();
  for (const char32_t code : codes) append_utf8(caption.text, code);
  return caption;
}

}  // namespace frond::layout
