#include "export/svg/output.hpp"

#include <string>
#include <utility>

#include "base/fail.hpp"
#include "export/svg/limits.hpp"

namespace frond::exporting {
namespace {

/// libxml2 2.9 refuses a document of over 10 MB in memory, as lxml gives it one, when it is inside a long tag as the
/// last 250 bytes begin. White space before the closing tag keeps it out of one.
constexpr std::uint64_t padded_from = 9'000'000;
constexpr std::size_t padding = 600;

}  // namespace

void SvgOutput::write(std::string_view bytes) {
  size_ += bytes.size();
  if (on_message_) count_elements(bytes);
  const bool closes = bytes.ends_with("</svg>") || bytes.ends_with("</svg>\n");
  if (size_ < padded_from || !closes) return out_.write(bytes);
  const std::size_t closing = bytes.rfind('<');
  out_.write(bytes.substr(0, closing));
  out_.write(std::string(padding, ' ') + '\n');
  out_.write(bytes.substr(closing));
}

void SvgOutput::count_elements(std::string_view bytes) {
  for (std::size_t at = bytes.find('<'); at != std::string_view::npos; at = bytes.find('<', at + 1)) {
    if (!bytes.substr(at + 1).starts_with('/')) ++elements_;
  }
  if (elements_ <= most_elements) return;
  warn(std::exchange(on_message_, {}), {},
       "this SVG has over a million elements, one for each translucent mark, and librsvg will refuse it",
       "write a PDF, or use fewer iterations or opaque colours");
}

}  // namespace frond::exporting
