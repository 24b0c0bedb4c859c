// When another palette takes the place of a grammar's own, the rules still use the old names. Each keeps its index.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace frond::importing {

struct RenamedPalette {
  std::string value;  ///< The new palette, with the old names on its colours that had none.
  std::vector<std::pair<std::string, std::size_t>> left_over;  ///< The names that found no such colour, with indices.
};

/// Both are values of `palette`. Names that are `taken`, or that `new_palette` gives, are not carried over.
RenamedPalette carry_color_names(std::string_view old_palette, std::string_view new_palette,
                                 std::set<std::string_view> taken = {});

}  // namespace frond::importing
