// What a stamp does with each CSS property. One that is not listed gets a warning, so that none is lost in silence.
#pragma once

#include <string_view>

namespace frond::shapes::svg {

struct Property {
  std::string_view name;
  bool attribute;                    ///< An attribute of this name sets it too.
  std::string_view initial = {};     ///< Empty unless it is inherited.
  std::string_view way_around = {};  ///< How to do without it. Empty when it is honoured.
};

/// The property with this name, in any letter case, or null.
const Property* find_property(std::string_view name);

/// Whether a property cannot change the shapes of a stamp, or only through something that has its own warning.
bool is_harmless(std::string_view name);

/// Whether a property only lays out the outermost <svg> on a web page.
bool is_page_layout(std::string_view name);

}  // namespace frond::shapes::svg
