// Number formatting by table lookup, with stores that do not branch. Points are rounded to whole ticks and then
// subtracted, so steps never drift. A step past the table goes through `put_ticks`, which is slower and gives the same.
#include "export/svg/path.hpp"

#include <array>
#include <bit>
#include <cassert>
#include <cstring>
#include <utility>

#include "base/number.hpp"

namespace frond::exporting {
namespace {

constexpr std::size_t longest_pair = 2 * longest_number + 2;

/// An entry of the table is eight bytes, and the last holds the count.
constexpr int longest_listed_text = 7;

/// A larger table takes longer to fill, which only a larger drawing repays. The three take 4, 32 and 256 kB.
std::int64_t largest_listed(int decimals, double marks) {
  if (decimals + 2 > longest_listed_text) return 0;  // No room for a sign and a point.
  if (marks > 500'000) return 16'383;
  return marks > 20'000 ? 2047 : 255;
}

/// Stores all eight bytes, and gives how many of them count.
std::size_t store_text(char* out, const std::uint64_t& text) {
  std::memcpy(out, &text, sizeof text);
  return std::endian::native == std::endian::little ? text >> 56U : text & 0xFFU;
}

}  // namespace

StepTable::StepTable(int decimals, double marks) : decimals_(decimals), largest_(largest_listed(decimals, marks)) {
  for (std::int64_t value = -largest_; value <= largest_; ++value) {
    std::array<char, longest_number> text{};
    const std::ptrdiff_t size = put_ticks(text.data(), value, decimals, LeadingZero::drop) - text.data();
    assert(size <= longest_listed_text);
    text[longest_listed_text] = static_cast<char>(size);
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
        largest(data.table_.largest_),
        texts(data.table_.texts_.data() + largest),
        decimals(data.table_.decimals_),
        scale(data.scale_),
        at(data.at_) {}

  /// Moves to the point, and gives the step.
  TickPoint step(Point point) {
    const TickPoint from = std::exchange(at, to_ticks(point, scale));
    return at - from;
  }

  /// Stores a number, and gives its size.
  std::size_t store(std::int64_t value) const {
    // One unsigned comparison checks both ends of the table.
    if (static_cast<std::uint64_t>(value + largest) <= static_cast<std::uint64_t>(2 * largest)) [[likely]] {
      return store_text(out, texts[value]);
    }
    return static_cast<std::size_t>(put_ticks(out, value, decimals, LeadingZero::drop) - out);
  }

  /// A minus sign separates two numbers as well as a space does.
  void pair(char before, TickPoint delta) {
    *out = before;
    out += before != ' ' || delta.x >= 0 ? 1 : 0;
    out += store(delta.x);
    *out = ' ';
    out += delta.y >= 0 ? 1 : 0;
    out += store(delta.y);
  }

  /// Which parts a step has is as good as random, so all are stored, and the unwanted ones not counted.
  [[gnu::always_inline]] void line(Point point) {
    const TickPoint delta = step(point);
    const std::size_t has_y = delta.y != 0 ? 1 : 0;
    const std::size_t has_x = delta.x != 0 ? 1 : 1 - has_y;
    *out++ = "?hvl"[has_x + 2 * has_y];
    out += store(delta.x) * has_x;
    *out = ' ';
    out += has_x & (delta.y > 0 ? 1 : 0);
    out += store(delta.y) * has_y;
  }

  void finish(PathData& data) const {
    data.at_ = at;
    data.text_.keep_until(out);
  }

  char* out;
  std::int64_t largest;
  const std::uint64_t* texts;
  int decimals;
  double scale;
  TickPoint at;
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
    const TickPoint start = stepper.at;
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
