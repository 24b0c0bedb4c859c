#include "io/file_output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <optional>
#include <system_error>
#include <utility>

#include "base/fail.hpp"

namespace frond::io {
namespace {

/// How long a blocked output waits between looks at `Options::cancel`, in milliseconds.
constexpr int cancel_interval = 50;

std::string descriptor_path(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

/// While it lasts, a closed pipe is an error of `write` and does not end the program that uses this library.
class NoPipeSignal {
 public:
  NoPipeSignal() {
    sigemptyset(&pipe_);
    sigaddset(&pipe_, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &pipe_, &before_);
  }
  ~NoPipeSignal() {
    if (sigismember(&before_, SIGPIPE) == 1) return;
    sigset_t pending;
    int taken = 0;
    if (sigpending(&pending) == 0 && sigismember(&pending, SIGPIPE) == 1) sigwait(&pipe_, &taken);
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }
  NoPipeSignal(const NoPipeSignal&) = delete;
  NoPipeSignal& operator=(const NoPipeSignal&) = delete;

 private:
  sigset_t pipe_{};
  sigset_t before_{};
};

[[noreturn]] void fail_to_write(const std::filesystem::path& path, int error, std::string fix = {}) {
  const std::string name = path == "-" ? "standard output" : fmt::format("'{}'", path.string());
  fail(Error::Kind::io, fmt::format("cannot write {}: {}", name, std::generic_category().message(error)),
       std::move(fix));
}

/// Buffers writes to a descriptor, which a derived class opens.
class DescriptorOutput : public FileOutput {
 public:
  DescriptorOutput(std::filesystem::path path, const Options& options) : path_(std::move(path)), options_(options) {}
  ~DescriptorOutput() override {
    if (descriptor_ >= 0) close(descriptor_);
  }
  DescriptorOutput(const DescriptorOutput&) = delete;
  DescriptorOutput& operator=(const DescriptorOutput&) = delete;

  void write(std::string_view bytes) override {
    constexpr std::size_t capacity = 32 << 10;
    if (buffer_.size() + bytes.size() > capacity) flush();
    if (bytes.size() > capacity) return send(bytes);
    buffer_ += bytes;
  }

  void finish() override {
    flush();
    // A network file system may report a full disk only on a close, and a file with no name must stay open.
    const int copy = fcntl(descriptor_, F_DUPFD_CLOEXEC, 0);
    if (copy >= 0 && close(copy) != 0 && errno != EINTR) fail_to_write(path_, errno);
  }

 protected:
  void flush() {
    if (!buffer_.empty()) send(buffer_);
    buffer_.clear();
  }

  virtual void send(std::string_view bytes) {
    while (!bytes.empty()) {
      check_cancelled(options_);
      const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
      if (count >= 0) {
        bytes.remove_prefix(static_cast<std::size_t>(count));
      } else if (errno == EAGAIN) {
        pollfd room{descriptor_, POLLOUT, 0};
        poll(&room, 1, cancel_interval);
      } else if (errno != EINTR) {
        fail_to_write(path_, errno);
      }
    }
  }

  std::filesystem::path path_;  ///< As the caller spelt it.
  const Options& options_;
  int descriptor_ = -1;

 private:
  std::string buffer_;
};

/// A pipe, a device, or a descriptor of this process: whatever cannot be replaced.
class DirectOutput final : public DescriptorOutput {
 public:
  DirectOutput(const std::filesystem::path& path, std::optional<int> inherited, const Options& options)
      : DescriptorOutput(path, options) {
    if (inherited) {
      share(*inherited);
    } else {
      open_when_read();
    }
    if (descriptor_ < 0) fail_to_write(path_, errno);
  }

  void publish() override { flush(); }
  std::filesystem::path destination() const override { return {}; }

 private:
  static constexpr int open_flags = O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;

  /// A copy of the descriptor keeps its position and its O_APPEND. A pipe has neither and is opened anew where that
  /// works, since O_NONBLOCK on a copy would reach every other process that holds it.
  void share(int inherited) {
    if (inherited == STDOUT_FILENO) std::fflush(stdout);
    struct stat status {};
    if (fstat(inherited, &status) == 0 && S_ISFIFO(status.st_mode) &&
        (fcntl(inherited, F_GETFL) & O_ACCMODE) != O_RDONLY) {
      descriptor_ = open(descriptor_path(inherited).c_str(), open_flags);
    }
    if (descriptor_ < 0) descriptor_ = fcntl(inherited, F_DUPFD_CLOEXEC, 0);
  }

  /// A named pipe opens only once it has a reader.
  void open_when_read() {
    std::error_code ignored;
    const bool is_pipe = std::filesystem::is_fifo(path_, ignored);
    while ((descriptor_ = open(path_.c_str(), open_flags)) < 0 && is_pipe && errno == ENXIO) {
      check_cancelled(options_);
      poll(nullptr, 0, cancel_interval / 10);
    }
  }

  void send(std::string_view bytes) override {
    const NoPipeSignal guard;
    DescriptorOutput::send(bytes);
  }
};

/// A new file in the target's folder, which takes the target's name once it is complete. Where the file system
/// allows it has no name until then, so that even a killed process leaves nothing. There is no fsync: the promise is
/// about a run that fails, not about a power cut, and waiting for the disk would take longer than most drawings.
class ReplacingOutput final : public DescriptorOutput {
 public:
  ReplacingOutput(const std::filesystem::path& path, std::filesystem::path target, const Options& options)
      : DescriptorOutput(path, options), target_(std::move(target)) {
    struct stat old {};
    const bool replaces = stat(target_.c_str(), &old) == 0;
    // A rename would get past a file's write protection.
    if (replaces && faccessat(AT_FDCWD, target_.c_str(), W_OK, AT_EACCESS) != 0) fail_to_write(path_, errno);
    create(replaces ? 0600 : 0666);
    if (replaces) take_permissions(old);
  }
  ~ReplacingOutput() override {
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  void publish() override {
    flush();
    if (temporary_.empty()) {
      if (link_as(target_)) return;
      // A link never replaces a file, so that takes a second name for a moment.
      if (errno != EEXIST || !claim_temporary([&](const auto& name) { return link_as(name); })) {
        fail_to_write(path_, errno);
      }
    }
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail_to_write(path_, errno);
    temporary_.clear();
  }

  std::filesystem::path destination() const override {
    std::error_code failed;
    const std::filesystem::path real = std::filesystem::canonical(folder(), failed);
    return failed ? target_ : real / target_.filename();
  }

 private:
  std::filesystem::path folder() const { return target_.has_parent_path() ? target_.parent_path() : "."; }

  void create(mode_t mode) {
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) {
      descriptor_ = open(folder().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
      if (descriptor_ >= 0) return;
    }
#endif
    const auto create_as = [&](const std::filesystem::path& name) {
      descriptor_ = open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
      return descriptor_ >= 0;
    };
    if (claim_temporary(create_as)) return;
    const int error = errno;
    if (error == ENOENT) fail_to_write(path_, error, fmt::format("make the folder '{}' first", folder().string()));
    fail_to_write(path_, error, error == EACCES ? fmt::format("'{}' must be writable", folder().string()) : "");
  }

  /// Tries fresh names until `take` gets one. When it returns false, errno says why.
  template <typename Take>
  bool claim_temporary(const Take& take) {
    static std::atomic<unsigned> serial;
    do {
      std::filesystem::path name = folder() / fmt::format(".frond-{}-{}.tmp", getpid(), serial++);
      if (take(name)) temporary_ = std::move(name);
    } while (temporary_.empty() && errno == EEXIST);
    return !temporary_.empty();
  }

  bool link_as(const std::filesystem::path& name) const {
    return linkat(AT_FDCWD, descriptor_path(descriptor_).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
  }

  /// As far as this user and this file system allow.
  void take_permissions(const struct stat& old) const {
    mode_t mode = old.st_mode & 0777;
    if (fchown(descriptor_, old.st_uid, old.st_gid) != 0 && fchown(descriptor_, -1, old.st_gid) != 0) {
      mode = (mode & 0707) | (mode & 0007) << 3;  // Another group must not inherit the old one's rights.
    }
    fchmod(descriptor_, mode);
#ifdef __linux__
    constexpr const char* acl = "system.posix_acl_access";
    std::array<char, 4096> entries{};
    const ssize_t size = getxattr(target_.c_str(), acl, entries.data(), entries.size());
    if (size > 0) fsetxattr(descriptor_, acl, entries.data(), static_cast<std::size_t>(size), 0);
#endif
  }

  std::filesystem::path target_;
  std::filesystem::path temporary_;  ///< Empty while the new file has no name of its own.
};

/// N, for /dev/fd/N under any spelling of that folder.
std::optional<int> descriptor_named(const std::filesystem::path& path) {
  const std::string name = path.filename().string();
  int number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc() || end != name.data() + name.size()) return std::nullopt;
  std::error_code ignored;
  if (!std::filesystem::equivalent(path.parent_path(), "/dev/fd", ignored)) return std::nullopt;
  return number;
}

}  // namespace

std::unique_ptr<FileOutput> open_output(const std::filesystem::path& path, const Options& options) {
  if (path == "-") return std::make_unique<DirectOutput>(path, STDOUT_FILENO, options);
  if (path.empty()) fail_to_write(path, ENOENT);
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) fail_to_write(path, errno);
  if (exists ? S_ISDIR(status.st_mode) : !path.has_filename()) fail_to_write(path, EISDIR);

  // Links are followed one by one, since the last may dangle, and /dev/stdout means the descriptor and not the file
  // behind it.
  constexpr int most_links = 40;
  std::filesystem::path target = path;
  for (int links = 0;; ++links) {
    if (const auto number = descriptor_named(target)) return std::make_unique<DirectOutput>(path, number, options);
    std::error_code not_a_link;
    const std::filesystem::path next = std::filesystem::read_symlink(target, not_a_link);
    if (not_a_link) break;
    if (links == most_links) fail_to_write(path, ELOOP);
    target = target.parent_path() / next;
  }
  if (exists && !S_ISREG(status.st_mode)) return std::make_unique<DirectOutput>(path, std::nullopt, options);
  return std::make_unique<ReplacingOutput>(path, std::move(target), options);
}

}  // namespace frond::io
