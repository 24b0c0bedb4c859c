// The live editor behind `frond serve`.
#pragma once

#include <optional>
#include <string>

#include "frond/grammar.hpp"
#include "frond/options.hpp"

namespace frond::studio {

struct Config {
  std::string source;       ///< As for `frond::read`. Empty: none was given.
  std::optional<int> port;  ///< 0 takes a free one. None: the source's usual one, if that is free.
  LoadOptions load;         ///< Its overrides are where the page's controls start.
  Options options;          ///< Its limits can only tighten the studio's own.
};

/// Listens on loopback, prints the URL on standard output, and serves until `options.cancel` is set.
/// Throws `Error` when it cannot start.
void serve(const Config& config);

}  // namespace frond::studio
