#include "import/source_file.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "import/svg/source.hpp"
#include "io/read.hpp"

namespace frond::importing {
namespace {

class BlockReader {
 public:
  explicit BlockReader(const std::string& path)
      : name(path == "-" ? "standard input" : "'" + path + "'"),
        stream_(path == "-" ? stdin : std::fopen(path.c_str(), "rb")) {
    if (stream_ == nullptr) fail_to_read();
  }
  ~BlockReader() {
    if (stream_ != stdin) std::fclose(stream_);
  }
  BlockReader(const BlockReader&) = delete;
  BlockReader& operator=(const BlockReader&) = delete;

  std::string_view next() {
    const std::size_t count = std::feof(stream_) != 0 ? 0 : std::fread(block_.data(), 1, block_.size(), stream_);
    if (std::ferror(stream_) != 0) fail_to_read();
    return {block_.data(), count};
  }

  /// Lets a program that writes to a pipe finish.
  void drain() {
    if (std::fseek(stream_, 0, SEEK_END) == 0) return;
    while (!next().empty()) {
    }
  }

  const std::string name;

 private:
  [[noreturn]] void fail_to_read() const {
    const int code = errno;
    if (code == EISDIR) fail(Error::Kind::io, fmt::format("cannot read {}: it is a folder", name), "name a file in it");
    fail(Error::Kind::io, fmt::format("cannot read {}: {}", name, std::generic_category().message(code)));
  }

  std::string block_ = std::string(65'536, '\0');
  std::FILE* stream_;
};

}  // namespace

Source read_source_file(const std::string& path, const LoadOptions& options) {
  const std::string name = path == "-" ? "stdin" : path;
  BlockReader reader(path);
  std::string_view block = reader.next();
  // The grammar in a picture has its stamps written in, so it gets no folder to read others from.
  if (starts_like_svg(block)) {
    const auto next = [&] { return block.empty() ? reader.next() : std::exchange(block, {}); };
    Source source{grammar_in_svg(next, name, options), name, std::nullopt};
    reader.drain();
    return source;
  }
  std::string bytes;
  for (; !block.empty(); block = reader.next()) {
    bytes += block;
    if (bytes.size() <= options.max_file_size) continue;
    fail(Error::Kind::limit,
         fmt::format("{} is over the file size limit of {} bytes", reader.name,
                     readable_count(static_cast<double>(options.max_file_size))),
         "raise the limit with --max-file-size");
  }
  std::string text = io::decode_text(bytes, name);
  // An SVG in UTF-16 shows only now.
  if (starts_like_svg(text)) return {grammar_in_svg(text, name, options), name, std::nullopt};
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  return {std::move(text), name, folder.empty() ? "." : folder};
}

bool holds_svg(const std::string& path) {
  try {
    BlockReader reader(path);
    const std::string_view block = reader.next();
    return starts_like_svg(block) || starts_like_svg(io::decode_text(block, path));
  } catch (const Error&) {
    return false;
  }
}

}  // namespace frond::importing
