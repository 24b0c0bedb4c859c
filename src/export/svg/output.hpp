// Watches the bytes of an SVG on their way out, for two limits of readers that only a whole file can reach.
#pragma once

#include <cstdint>
#include <utility>

#include "frond/error.hpp"
#include "io/output.hpp"

namespace frond::exporting {

class SvgOutput final : public io::Output {
 public:
  /// With `on_message` it counts the elements, and warns when librsvg would refuse so many. A writer must hand over
  /// the closing `</svg>` in one piece, at the end of a write.
  explicit SvgOutput(io::Output& out, MessageHandler on_message = {}) : out_(out), on_message_(std::move(on_message)) {}

  void write(std::string_view bytes) override;

 private:
  void count_elements(std::string_view bytes);

  io::Output& out_;
  MessageHandler on_message_;
  std::uint64_t size_ = 0;
  std::int64_t elements_ = 0;
};

}  // namespace frond::exporting
