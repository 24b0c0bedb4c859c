#include "export/svg/metadata.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "base/xml.hpp"
#include "import/svg/source.hpp"
#include "import/translate.hpp"

namespace frond::exporting {
namespace {

/// XML has no way to write these, or changes them on reading.
bool xml_loses(char32_t code) {
  return (code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF;
}

std::string percent_encoded(const std::u32string& codes) {
  std::string out;
  for (const char32_t code : codes) {
    std::string bytes;
    append_utf8(bytes, code);
    const bool plain = code != '%' && !xml_loses(code);
    for (const char c : bytes) out += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return out;
}

}  // namespace

std::string view_flags(const Options& options) {
  std::string flags;
  if (options.zoom != 1) flags += " --zoom " + shortest(options.zoom);
  if (options.center != Options().center)
    flags += fmt::format(" --center={},{}", shortest(options.center.x), shortest(options.center.y));
  if (options.detail > 0) flags += " --detail " + shortest(options.detail);
  return std::string(trim(flags));
}

std::string svg_metadata(std::string_view grammar, std::string_view view) {
  const std::u32string codes = code_points(grammar);
  const bool encoded = std::any_of(codes.begin(), codes.end(), xml_loses);
  std::string out = fmt::format(R"(<metadata><frond:lsys xmlns:frond="{}" version="{}")", importing::source_namespace,
                                importing::source_version);
  if (encoded) out += R"( encoding="percent")";
  if (!view.empty()) out += fmt::format(R"( view="{}")", view);
  out += '>';
  // The arrows of rules stay as they are, so that people can read the grammar in the file.
  out += xml_escaped(encoded ? percent_encoded(codes) : std::string(grammar), XmlEscape::minimal);
  return out + "</frond:lsys></metadata>";
}

std::string metadata_of(const layout::Figure& figure) {
  const Options& options = figure.options;
  if (!options.source || options.inline_svg) return {};
  const std::string text = importing::print_standalone(figure.system, figure.derivation.iterations());
  if (text.size() <= longest_embedded_grammar) return svg_metadata(text, view_flags(options));
  warn(options.on_message, {}, "the grammar is left out of the SVG, since readers would refuse one this long",
       "keep the grammar file; --no-source silences this");
  return {};
}

}  // namespace frond::exporting
