#include "io/descriptor_output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <cassert>
#include <cerrno>
#include <system_error>
#include <utility>

#include "base/fail.hpp"

namespace frond::io {

std::string descriptor_path(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

void fail_to(const std::string& action, int error, std::string fix) {
  fail(Error::Kind::io, fmt::format("cannot {}: {}", action, std::generic_category().message(error)), std::move(fix));
}

DescriptorOutput::DescriptorOutput(std::string action, const Options& options)
    : action_(std::move(action)), options_(options) {}

DescriptorOutput::~DescriptorOutput() {
  if (descriptor_ >= 0) close(descriptor_);
}

void DescriptorOutput::write(std::string_view bytes) {
  // Small pieces share a system call. A large one is sent as it is, with no copy.
  constexpr std::size_t capacity = 32 << 10;
  if (buffer_.size() + bytes.size() > capacity) flush();
  if (bytes.size() > capacity) return send(bytes);
  buffer_ += bytes;
}

void DescriptorOutput::finish() {
  flush();
  // A network file system may report a full disk only on a close, and a file with no name must stay open.
  const int copy = fcntl(descriptor_, F_DUPFD_CLOEXEC, 0);
  if (copy >= 0 && close(copy) != 0 && errno != EINTR) fail_to(action_, errno);
}

void DescriptorOutput::sync() {
  flush();
  if (fsync(descriptor_) != 0) fail_to(action_, errno);
}

void DescriptorOutput::flush() {
  if (!buffer_.empty()) send(buffer_);
  buffer_.clear();
}

void DescriptorOutput::send(std::string_view bytes) {
  assert(descriptor_ >= 0 && "a constructor that cannot open the file throws");
  while (!bytes.empty()) {
    check_cancelled(options_);
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd room{descriptor_, POLLOUT, 0};
      poll(&room, 1, cancel_interval);
    } else if (errno != EINTR) {
      fail_to(action_, errno);
    }
  }
}

}  // namespace frond::io
