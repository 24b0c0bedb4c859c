#include "import/color_names.hpp"

#include "grammar/color/palette.hpp"

namespace frond::importing {

RenamedPalette carry_color_names(std::string_view old_palette, std::string_view new_palette,
                                 std::set<std::string_view> taken) {
  const std::vector<grammar::PaletteEntry> before = grammar::split_palette(old_palette);
  const std::vector<grammar::PaletteEntry> after = grammar::split_palette(new_palette);
  for (const grammar::PaletteEntry& entry : after) taken.insert(entry.name);
  RenamedPalette palette;
  const char* from = new_palette.data();
  for (std::size_t i = 0; i < before.size(); ++i) {
    const std::string_view name = before[i].name;
    if (name.empty() || name == "pi" || !taken.insert(name).second) continue;
    if (i < after.size() && after[i].name.empty()) {
      palette.value.append(from, after[i].color.data()).append(name).push_back('=');
      from = after[i].color.data();
    } else {
      palette.left_over.emplace_back(name, i);
    }
  }
  palette.value.append(from, new_palette.data() + new_palette.size());
  return palette;
}

}  // namespace frond::importing
