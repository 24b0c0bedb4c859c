// What a command line asks for.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/vocabulary.hpp"
#include "frond/frond.hpp"

namespace frond::cli {

struct Request {
  const Command* command = nullptr;  ///< Null only with `help` or `version`.
  std::optional<std::string> source;
  LoadOptions load;
  Options options;
  std::vector<std::string> outputs;
  std::optional<Format> format;
  std::vector<std::string> variations;
  std::optional<int> port;
  bool json = false;
  bool quiet = false;
  bool help = false;
  bool version = false;
};

/// `arguments` start with the program's name. Throws `Error::Kind::usage`.
Request parse_request(std::span<const char* const> arguments);

/// Reads SOURCE, or gives an empty text when the flags hold the whole grammar.
Source read_source(const Request& request);

}  // namespace frond::cli
