#include "export/svg/path.hpp"

#include <array>
#include <cstring>
#include <utility>

#include "base/number.hpp"

namespace frond::exporting {
namespace {

constexpr std::size_t longest_pair = 2 * longest_number + 2;

/// Stores all eight bytes, and gives how many of them count.
std::size_t store_text(char* out, const std::uint64_t& text) {
  std::memcpy(out, &text, sizeof text);
  return std::endian::native == std::endian::little ? text >> 56U : text & 0xFFU;
}

}  // namespace

StepTable::StepTable(int decimals, double marks)
    : decimals_(decimals),
      reach_(decimals > 5      ? 0
             : marks > 500'000 ? 16'383
             : marks > 20'000  ? 2047
                               : 255) {
  for (std::int64_t value = -reach_; value <= reach_; ++value) {
    std::array<char, longest_number> text{};
    text[7] = static_cast<char>(put_ticks(text.data(), value, decimals, LeadingZero::drop) - text.data());
    std::memcpy(&texts_.emplace_back(), text.data(), sizeof(std::uint64_t));
  }
}

PathData::PathData(const StepTable& table, Buffer<char>& text)
    : table_(table), text_(text), start_size_(text.size()), scale_(ticks_per_unit(table.decimals_)) {}

/// Writes steps. It is a local copy of the state, which the compiler can keep in registers: a store through `out`
/// could change any member of the PathData.
struct PathData::Stepper {
  explicit Stepper(PathData& data, std::size_t points)
      : out(data.text_.room(points * longest_pair + 1)),
        reach(data.table_.reach_),
        texts(data.table_.texts_.data() + reach),
        decimals(data.table_.decimals_),
        scale(data.scale_),
        at(data.at_) {}

  /// Moves to the point, and gives the way there.
  Ticks step(Point point) {
    const Ticks from = std::exchange(at, {round_ticks(point.x * scale), round_ticks(point.y * scale)});
    return {at.x - from.x, at.y - from.y};
  }

  /// Stores a number, and gives its size.
  std::size_t store(std::int64_t value) const {
    if (static_cast<std::uint64_t>(value + reach) <= static_cast<std::uint64_t>(2 * reach)) [[likely]] {
      return store_text(out, texts[value]);
    }
    return static_cast<std::size_t>(put_ticks(out, value, decimals, LeadingZero::drop) - out);
  }

  /// A minus sign parts two numbers as well as a space does.
  void pair(char before, Ticks way) {
    *out = before;
    out += before != ' ' || way.x >= 0 ? 1 : 0;
    out += store(way.x);
    *out = ' ';
    out += way.y >= 0 ? 1 : 0;
    out += store(way.y);
  }

  /// Which parts a step has is as good as random, so all are stored, and the unwanted ones not counted.
  [[gnu::always_inline]] void line(Point point) {
    const Ticks way = step(point);
    const std::size_t has_y = way.y != 0 ? 1 : 0;
    const std::size_t has_x = way.x != 0 ? 1 : 1 - has_y;
    *out++ = "?hvl"[has_x + 2 * has_y];
    out += store(way.x) * has_x;
    *out = ' ';
    out += has_x & (way.y > 0 ? 1 : 0);
    out += store(way.y) * has_y;
  }

  void finish(PathData& data) const {
    data.at_ = at;
    data.text_.keep_until(out);
  }

  char* out;
  std::int64_t reach;
  const std::uint64_t* texts;
  int decimals;
  double scale;
  Ticks at;
};

void PathData::move_to(Point point) {
  Stepper stepper(*this, 1);
  stepper.pair(size() == 0 ? 'M' : 'm', stepper.step(point));
  stepper.finish(*this);
  start_ = at_;
}

void PathData::lines_to(std::span<const Point> points) {
  Stepper stepper(*this, points.size());
  for (const Point point : points) stepper.line(point);
  stepper.finish(*this);
}

std::size_t PathData::short_polylines(std::span<const Path> paths, const Point* points, std::size_t until) {
  Stepper stepper(*this, until / longest_pair + longest_short + 2);
  const char* const begin = stepper.out - size();
  std::size_t done = 0;
  for (; done < paths.size() && paths[done].count <= longest_short && stepper.out < begin + until; ++done) {
    const Path& path = paths[done];
    const Point* point = points + path.first;
    const bool closed = path.closed && path.count > 2;
    const Point* const end = point + path.count - (closed ? 1 : 0);
    stepper.pair(stepper.out == begin ? 'M' : 'm', stepper.step(*point));
    const Ticks start = stepper.at;
    while (++point != end) stepper.line(*point);
    if (!closed) continue;
    *stepper.out++ = 'z';
    stepper.at = start;
  }
  stepper.finish(*this);
  return done;
}

void PathData::curve_to(const std::array<Point, 3>& points) {
  Stepper stepper(*this, points.size());
  for (const Point& point : points) {
    stepper.at = at_;  // All three are relative to where the curve starts.
    stepper.pair(&point == points.data() ? 'c' : ' ', stepper.step(point));
  }
  stepper.finish(*this);
}

void PathData::close() {
  text_.push_back('z');
  at_ = start_;
}

void PathData::contour(const Contour& contour, const Affine& map, bool closed) {
  move_to(map(contour.start));
  for (const Curve& curve : contour.curves) {
    if (curve.straight) {
      lines_to(std::array{map(curve.end)});
    } else {
      curve_to({map(curve.control1), map(curve.control2), map(curve.end)});
    }
  }
  if (closed) close();
}

}  // namespace frond::exporting
