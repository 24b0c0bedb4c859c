// What the writers of text share.
#pragma once

#include <cstdint>
#include <string_view>

#include "base/buffer.hpp"
#include "base/number.hpp"
#include "frond/sink.hpp"

namespace frond::exporting {

inline void append(Buffer<char>& text, std::string_view more) { text.append(more); }
inline std::string_view view(const Buffer<char>& text) { return {text.data(), text.size()}; }

/// A position or a step in ticks, which are units of the last decimal that is written.
struct TickPoint {
  std::int64_t x = 0;
  std::int64_t y = 0;

  bool operator==(const TickPoint&) const = default;
  TickPoint operator-(TickPoint from) const { return {x - from.x, y - from.y}; }
};

/// `scale` is the ticks in one unit of `point`.
inline TickPoint to_ticks(Point point, double scale) {
  return {round_ticks(point.x * scale), round_ticks(point.y * scale)};
}

}  // namespace frond::exporting
