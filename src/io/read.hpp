// Reading the bytes of a file. The path "-" is standard input. Failures throw Error::Kind::io.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace frond::io {

/// Reads a file once, from its start, so it may be a pipe.
class FileReader {
 public:
  explicit FileReader(const std::filesystem::path& path);
  ~FileReader();
  FileReader(const FileReader&) = delete;
  FileReader& operator=(const FileReader&) = delete;

  /// The next block, which lasts until the next call. Empty at the end of the file.
  std::string_view next();

  /// `start` and then all that is left. Throws Error::Kind::limit when that is over `max_size` bytes.
  std::string read_all(std::string_view start, std::uint64_t max_size);

  /// Passes over what is left, so that a program that writes to a pipe can finish.
  void drain();

 private:
  [[noreturn]] void fail_to_read() const;

  std::string name_;  ///< For messages.
  std::string block_;
  std::FILE* stream_;
};

/// The whole file. Throws Error::Kind::limit when it is over `max_size` bytes.
std::string read_file(const std::filesystem::path& path, std::uint64_t max_size);

}  // namespace frond::io
