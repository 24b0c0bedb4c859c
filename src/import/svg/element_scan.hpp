// Finding one element in an XML file that is too large to hold. pugixml needs a whole document in memory.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/gunzip.hpp"

namespace frond::importing {

/// The markup of the first element `name` of the namespace `space`, under any prefix, or empty when there is none.
/// The element must hold only text. It is cut short where the file ends, and one byte past `most`.
std::string find_element(const io::NextBytes& next, std::string_view space, std::string_view name, std::uint64_t most);

}  // namespace frond::importing
