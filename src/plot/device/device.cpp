#include "plot/device/device.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "base/embedded.hpp"
#include "base/fail.hpp"
#include "base/text.hpp"
#include "io/decode.hpp"
#include "io/paths.hpp"
#include "io/read.hpp"

namespace frond::plot {
namespace {

std::string_view stem_of(const EmbeddedFile& file) { return file.name.substr(0, file.name.rfind('.')); }

}  // namespace

std::vector<std::string> device_names() {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_devices()) names.emplace_back(stem_of(file));
  return names;
}

std::string_view builtin_device(std::string_view name) {
  for (const EmbeddedFile& file : embedded_devices()) {
    if (stem_of(file) == lower(name)) return file.bytes;
  }
  return {};
}

Device load_device(const std::string& name_or_file) {
  if (const std::string_view text = builtin_device(name_or_file); !text.empty()) {
    return parse_device(text, lower(name_or_file));
  }
  if (name_or_file.find_first_of("/.") == std::string::npos &&
      io::type_of(name_or_file) == std::filesystem::file_type::not_found) {
    std::string known;
    for (const std::string& name : device_names()) known += name + ", ";
    fail(Error::Kind::usage, fmt::format("there is no device named '{}'", name_or_file),
         did_you_mean(name_or_file, device_names(), fmt::format("use {}or the path of a device file", known)));
  }
  constexpr std::uint64_t largest_file = 1'000'000;
  return parse_device(io::decode_text(io::read_file(name_or_file, largest_file), name_or_file), name_or_file);
}

}  // namespace frond::plot
