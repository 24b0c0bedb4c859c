#include "io/gunzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <new>
#include <utility>

namespace frond::io {

// Adding 16 to the window's bits tells zlib to expect gzip's header.
Gunzip::Gunzip(NextBytes packed)
    : packed_(std::move(packed)),
      stream_(std::make_unique<z_stream>()),
      block_(65'536, '\0'),
      status_(inflateInit2(stream_.get(), MAX_WBITS + 16)) {
  if (status_ != Z_OK) throw std::bad_alloc();
}

Gunzip::~Gunzip() { inflateEnd(stream_.get()); }

std::string_view Gunzip::next() {
  stream_->next_out = reinterpret_cast<Bytef*>(block_.data());
  stream_->avail_out = static_cast<uInt>(block_.size());
  while (status_ == Z_OK && stream_->avail_out > 0) {
    if (waiting_.empty()) waiting_ = packed_();
    const std::size_t offered = std::min(waiting_.size(), block_.size());
    stream_->next_in = reinterpret_cast<const Bytef*>(waiting_.data());
    stream_->avail_in = static_cast<uInt>(offered);
    status_ = inflate(stream_.get(), Z_NO_FLUSH);
    waiting_.remove_prefix(offered - stream_->avail_in);
  }
  return {block_.data(), block_.size() - stream_->avail_out};
}

bool Gunzip::damaged() const { return status_ != Z_OK && status_ != Z_STREAM_END; }

}  // namespace frond::io
