// Files compiled into the program by frond_embed() in cmake/embed.cmake.
#pragma once

#include <span>
#include <string_view>

namespace frond {

struct EmbeddedFile {
  std::string_view name;  ///< Without its folder: "bush.lsys".
  std::string_view bytes;
};

/// grammars/*.lsys, by name.
std::span<const EmbeddedFile> embedded_grammars();

/// src/plot/device/builtin/*.device, by name.
std::span<const EmbeddedFile> embedded_devices();

}  // namespace frond
