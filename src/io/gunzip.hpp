// Unpacking a gzip file a block at a time.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace frond::io {

/// Gives the next bytes of a file, which last until the next call, and none at its end.
using NextBytes = std::function<std::string_view()>;

class Gunzip {
 public:
  explicit Gunzip(NextBytes packed);
  ~Gunzip();
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;

  /// As NextBytes. It also ends where the file is damaged.
  std::string_view next();
  bool damaged() const;

 private:
  NextBytes packed_;
  std::string_view waiting_;
  std::unique_ptr<z_stream_s> stream_;
  std::string block_;
  int status_;
};

}  // namespace frond::io
