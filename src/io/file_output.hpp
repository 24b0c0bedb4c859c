// Writing to a path so that a failure loses nothing.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

#include "frond/options.hpp"
#include "io/output.hpp"

namespace frond::io {

/// A regular file, or a symlink's target, is replaced atomically by `publish`; until then it stays as it was, and
/// destruction leaves nothing behind. A pipe, a device or "-" (standard output) is written directly.
/// Failures throw Error::Kind::io.
class FileOutput : public Output {
 public:
  /// Hands over whatever is still buffered, so that a full disk shows before any file is replaced.
  virtual void finish() = 0;
  virtual void publish() = 0;
  /// The name that `publish` gives the new file, with links followed. Empty for an output that is written directly.
  virtual std::filesystem::path destination() const = 0;
};

/// `options` must outlast the output: a write that blocks gives up when they are cancelled.
std::unique_ptr<FileOutput> open_output(const std::filesystem::path& path, const Options& options);

/// As `frond::save_file`: for a file that cannot be made again, so it waits for the disk.
bool save_file(const std::filesystem::path& path, std::string_view bytes, const std::function<bool()>& confirm);

}  // namespace frond::io
