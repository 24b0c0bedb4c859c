#include "import/source_file.hpp"

#include <utility>

#include "import/svg/source.hpp"
#include "io/decode.hpp"
#include "io/read.hpp"

namespace frond::importing {

Source read_source_file(const std::string& path, const LoadOptions& options) {
  const std::string name = path == "-" ? "stdin" : path;
  io::FileReader reader(path);
  std::string_view block = reader.next();
  // The grammar in a picture has its stamps written in, so it gets no folder to read others from.
  if (starts_like_svg(block)) {
    const auto next = [&] { return block.empty() ? reader.next() : std::exchange(block, {}); };
    Source source{grammar_in_svg(next, name, options), name, std::nullopt};
    reader.drain();
    return source;
  }
  std::string text = io::decode_text(reader.read_all(block, options.max_file_size), name);
  // An SVG in UTF-16 shows only now.
  if (starts_like_svg(text)) return {grammar_in_svg(text, name, options), name, std::nullopt};
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  return {std::move(text), name, folder.empty() ? "." : folder};
}

bool holds_svg(const std::string& path) {
  try {
    io::FileReader reader(path);
    const std::string_view block = reader.next();
    return starts_like_svg(block) || starts_like_svg(io::decode_text(block, path));
  } catch (const Error&) {
    return false;
  }
}

}  // namespace frond::importing
