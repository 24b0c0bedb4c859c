// Compression, with zlib.
#pragma once

#include <memory>
#include <string_view>

#include "base/buffer.hpp"
#include "io/output.hpp"

struct z_stream_s;

namespace frond::io {

/// Appends one zlib stream. With `fast` it is several times faster, and about a quarter larger.
void append_deflated(std::string_view bytes, bool fast, Buffer<char>& out);

/// Writes a gzip file, with no name and no time in it, to another output.
class GzipOutput final : public Output {
 public:
  GzipOutput(Output& out, bool fast);
  ~GzipOutput() override;
  GzipOutput(const GzipOutput&) = delete;
  GzipOutput& operator=(const GzipOutput&) = delete;

  void write(std::string_view bytes) override;
  void finish();

 private:
  void pump(int flush);

  Output& out_;
  std::unique_ptr<z_stream_s> stream_;
};

}  // namespace frond::io
