// Escaping text for XML and HTML.
#pragma once

#include <string>
#include <string_view>

namespace frond {

/// Which characters become entities. "&" and "<" always do.
enum class XmlEscape {
  minimal,    ///< For an element. ">" is kept, but in "]]>", which XML forbids.
  content,    ///< For an element. Also ">".
  attribute,  ///< For an element or an attribute. Also ">" and the double quote.
};

/// `text` must hold only characters that XML allows, as what `printable` gives does.
inline std::string xml_escaped(std::string_view text, XmlEscape level = XmlEscape::attribute) {
  std::string out;
  for (const char c : text) {
    if (c == '&') {
      out += "&amp;";
    } else if (c == '<') {
      out += "&lt;";
    } else if (c == '>' && (level != XmlEscape::minimal || out.ends_with("]]"))) {
      out += "&gt;";
    } else if (c == '"' && level == XmlEscape::attribute) {
      out += "&quot;";
    } else {
      out += c;
    }
  }
  return out;
}

}  // namespace frond
