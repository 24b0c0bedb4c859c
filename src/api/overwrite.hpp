// Refusing outputs that would destroy what a run reads, or each other.
#pragma once

#include <filesystem>
#include <vector>

#include "api/access.hpp"

namespace frond::api {

/// A target that is open, and has had nothing written to it.
struct Destination {
  std::filesystem::path path;  ///< As the caller spelt it.
  Format format = Format::svg;
  std::filesystem::path replaced;  ///< The name that the new file will take. Empty when it is written directly.
};

/// Throws `Error::Kind::usage` when a destination is the file of a grammar, a stamp or the device, or when two formats
/// go to one file. An SVG source may be replaced by an SVG that carries its grammar on.
void check_nothing_is_lost(const Subject& subject, const std::vector<Destination>& destinations,
                           const Options& options);

}  // namespace frond::api
