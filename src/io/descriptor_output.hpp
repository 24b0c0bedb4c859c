// What the kinds of FileOutput share: a buffer in front of a file descriptor, and the way they fail.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "io/file_output.hpp"

namespace frond::io {

/// How long a blocked output waits between looks at `Options::cancel`, in milliseconds.
inline constexpr int cancel_interval = 50;

/// The path by which Linux opens or links the file behind a descriptor.
std::string descriptor_path(int descriptor);

/// Throws "cannot `action`: " and the text of the errno `error`. An action is such as "write 'tree.svg'".
[[noreturn]] void fail_to(const std::string& action, int error, std::string fix = {});

/// Buffers writes to a descriptor, which a derived class opens.
class DescriptorOutput : public FileOutput {
 public:
  DescriptorOutput(std::string action, const Options& options);
  ~DescriptorOutput() override;
  DescriptorOutput(const DescriptorOutput&) = delete;
  DescriptorOutput& operator=(const DescriptorOutput&) = delete;

  void write(std::string_view bytes) override;
  void finish() override;

  /// Waits until all that was written is on the disk.
  void sync();

 protected:
  void flush();
  virtual void send(std::string_view bytes);

  std::string action_;  ///< For `fail_to`.
  const Options& options_;
  int descriptor_ = -1;

 private:
  std::string buffer_;
};

/// An output that replaces or makes the regular file `target`, which is no symbolic link.
std::unique_ptr<DescriptorOutput> open_replacing(std::string action, std::filesystem::path target,
                                                 const Options& options);

}  // namespace frond::io
