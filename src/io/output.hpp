// Where a writer's bytes go.
#pragma once

#include <string>
#include <string_view>

namespace frond::io {

class Output {
 public:
  virtual ~Output() = default;

  /// Takes all the bytes or throws.
  virtual void write(std::string_view bytes) = 0;
};

class StringOutput final : public Output {
 public:
  void write(std::string_view bytes) override { text += bytes; }

  std::string text;
};

}  // namespace frond::io
