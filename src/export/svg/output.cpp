#include "export/svg/output.hpp"

#include <algorithm>
#include <utility>

#include "base/fail.hpp"

namespace frond::exporting {
namespace {

/// libxml2 2.9 refuses a document of over 10 MB in memory, as lxml gives it one, when it is inside a long tag as the
/// last 250 bytes begin. White space before the closing tag keeps it out of one.
constexpr std::uint64_t padded_from = 9'000'000;
constexpr std::size_t padding = 600;

constexpr std::int64_t most_elements = 1'000'000;

}  // namespace

void SvgOutput::write(std::string_view bytes) {
  size_ += bytes.size();
  if (on_message_) count_elements(bytes);
  if (size_ < padded_from || !(bytes.ends_with("</svg>") || bytes.ends_with("</svg>\n"))) return out_.write(bytes);
  const std::size_t closing = bytes.rfind('<');
  out_.write(bytes.substr(0, closing));
  out_.write(std::string(padding, ' ') + '\n');
  out_.write(bytes.substr(closing));
}

void SvgOutput::count_elements(std::string_view bytes) {
  for (std::size_t at = 0; (at = bytes.find('<', at)) != std::string_view::npos;)
    elements_ += bytes.substr(++at).starts_with('/') ? 0 : 1;
  if (elements_ <= most_elements) return;
  warn(std::exchange(on_message_, {}), {},
       "this SVG has over a million elements, one for each translucent mark, and librsvg will refuse it",
       "write a PDF, or use fewer iterations or opaque colours");
}

}  // namespace frond::exporting
