#include "io/read.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::io {
namespace {

/// What a pipe holds on Linux, and ample to tell a file's type from its first block.
constexpr std::size_t read_block_size = 65'536;

}  // namespace

FileReader::FileReader(const std::filesystem::path& path)
    : name_(path == "-" ? "standard input" : "'" + path.string() + "'"),
      block_(read_block_size, '\0'),
      stream_(path == "-" ? stdin : std::fopen(path.c_str(), "rb")) {
  if (stream_ == nullptr) fail_to_read();
}

FileReader::~FileReader() {
  if (stream_ != stdin) std::fclose(stream_);
}

std::string_view FileReader::next() {
  const std::size_t count = std::feof(stream_) != 0 ? 0 : std::fread(block_.data(), 1, block_.size(), stream_);
  if (std::ferror(stream_) != 0) fail_to_read();
  return {block_.data(), count};
}

std::string FileReader::read_all(std::string_view start, std::uint64_t max_size) {
  // Pipes and devices have no size to ask for, so the limit is checked as the bytes come.
  std::string bytes(start);
  while (bytes.size() <= max_size) {
    const std::string_view block = next();
    if (block.empty()) return bytes;
    bytes += block;
  }
  fail(Error::Kind::limit,
       fmt::format("{} is over the file size limit of {} bytes", name_, readable_count(static_cast<double>(max_size))),
       "raise the limit with --max-file-size");
}

void FileReader::drain() {
  if (std::fseek(stream_, 0, SEEK_END) == 0) return;
  while (!next().empty()) {
  }
}

void FileReader::fail_to_read() const {
  const int code = errno;
  if (code == EISDIR) fail(Error::Kind::io, fmt::format("cannot read {}: it is a folder", name_), "name a file in it");
  fail(Error::Kind::io, fmt::format("cannot read {}: {}", name_, std::generic_category().message(code)));
}

std::string read_file(const std::filesystem::path& path, std::uint64_t max_size) {
  return FileReader(path).read_all({}, max_size);
}

}  // namespace frond::io
