#include "io/deflate.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <new>

namespace frond::io {

void append_deflated(std::string_view bytes, bool fast, Buffer<char>& out) {
  constexpr int usual_level = 6;  // zlib's default.
  uLongf size = compressBound(bytes.size());
  char* room = out.room(size);
  if (compress2(reinterpret_cast<Bytef*>(room), &size, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size(),
                fast ? Z_BEST_SPEED : usual_level) != Z_OK) {
    throw std::bad_alloc();
  }
  out.keep_until(room + size);
}

GzipOutput::GzipOutput(Output& out, bool fast) : out_(out), stream_(std::make_unique<z_stream>()) {
  constexpr int gzip_window = MAX_WBITS + 16;  // Adding 16 asks for gzip's header in place of zlib's.
  constexpr int memory_level = 8;              // zlib's default.
  constexpr int fast_level = 2;
  const int level = fast ? fast_level : Z_BEST_COMPRESSION;
  if (deflateInit2(stream_.get(), level, Z_DEFLATED, gzip_window, memory_level, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
}

GzipOutput::~GzipOutput() { deflateEnd(stream_.get()); }

void GzipOutput::write(std::string_view bytes) {
  constexpr std::size_t most_at_once = 1U << 30U;  // zlib counts bytes in 32 bits.
  while (!bytes.empty()) {
    stream_->next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_->avail_in = static_cast<uInt>(std::min(bytes.size(), most_at_once));
    bytes.remove_prefix(stream_->avail_in);
    pump(Z_NO_FLUSH);
  }
}

void GzipOutput::finish() { pump(Z_FINISH); }

void GzipOutput::pump(int flush) {
  std::array<char, 65'536> chunk;
  do {
    stream_->next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream_->avail_out = chunk.size();
    deflate(stream_.get(), flush);
    out_.write({chunk.data(), chunk.size() - stream_->avail_out});
  } while (stream_->avail_out == 0);
}

}  // namespace frond::io
