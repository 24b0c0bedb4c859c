// The limits of the programs that read SVG, and the sizes that the writers keep to because of them:
// - libxml2 refuses a file of over 10 MB unless its attributes are under about 10 kB;
// - Illustrator drops a path of over 32,000 points;
// - librsvg stops at a million elements, and at 500,000 references.
#pragma once

#include <cstddef>
#include <cstdint>

namespace frond::exporting {

/// An element with so many bytes of path data takes no more marks. That leaves room under 10 kB for its last one.
inline constexpr std::size_t full_element_bytes = 8000;

/// A longer line is always broken into several elements.
inline constexpr std::size_t most_element_points = 28'000;

inline constexpr std::int64_t most_elements = 1'000'000;

/// Of stamps. Browsers slow down well before librsvg stops.
inline constexpr double most_stamp_uses = 50'000;

}  // namespace frond::exporting
