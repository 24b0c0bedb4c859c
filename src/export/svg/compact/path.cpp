#include "export/svg/compact/path.hpp"

#include <numbers>
#include <utility>

#include "base/number.hpp"

namespace frond::exporting {
namespace {

/// Numbers with no more spaces than it takes to tell them apart.
std::string number_list(std::initializer_list<std::string> numbers) {
  std::string out;
  for (const std::string& one : numbers) out += (out.empty() || one[0] == '-' ? "" : " ") + one;
  return out;
}

/// The ways to write one placement. All is in user units.
class TransformForms {
 public:
  TransformForms(const Affine& map, double radius, const SvgGrid& grid)
      : map_(map),
        shift_{map.e / grid.unit, map.f / grid.unit},
        decimals_(grid.decimals),
        slack_(std::min(0.004, grid.tick() / std::max(radius, grid.tick()))) {}

  std::string shortest() const {
    std::string best = matrix();
    const auto consider = [&](std::string form) {
      if (form.size() < best.size()) best = std::move(form);
    };
    if (map_.a * map_.d < map_.b * map_.c || std::abs(length({map_.a, map_.b}) - 1) > slack_ / 4) return best;
    const double degrees = rounded(std::atan2(map_.b, map_.a) * 180 / std::numbers::pi, slack_ * 40);
    if (degrees == 0) return position(shift_);
    const std::string turn = " transform=\"rotate(";
    const Vec axis = direction(degrees);
    consider(position(rotated(shift_, {axis.x, -axis.y})) + turn + text(degrees) + ")\"");
    // A turn and a shift are one turn about the point that they leave in place.
    const Vec pull{1 - axis.x, axis.y};
    const Vec pivot = rotated(shift_, pull) * (1 / dot(pull, pull));
    if (length(pivot) < 1e9) consider(turn + number_list({text(degrees), place(pivot.x), place(pivot.y)}) + ")\"");
    return best;
  }

 private:
  /// With the fewest decimals that keep it within `error`.
  static double rounded(double value, double error) {
    for (int decimals = 0; decimals < 12; ++decimals) {
      const double near = std::round(value * ticks_per_unit(decimals)) / ticks_per_unit(decimals);
      if (std::abs(near - value) <= error) return near;
    }
    return value;
  }
  static std::string text(double value) { return number(value, 12, LeadingZero::drop); }
  std::string place(double value) const { return number(value, decimals_, LeadingZero::drop); }

  std::string position(Vec at) const {
    const std::string x = place(at.x);
    const std::string y = place(at.y);
    return (x == "0" ? "" : " x=\"" + x + '"') + (y == "0" ? "" : " y=\"" + y + '"');
  }

  std::string matrix() const {
    const auto factor = [&](double value) { return text(rounded(value, slack_ * 0.7)); };
    return " transform=\"matrix(" +
           number_list(
               {factor(map_.a), factor(map_.b), factor(map_.c), factor(map_.d), place(shift_.x), place(shift_.y)}) +
           ")\"";
  }

  Affine map_;
  Vec shift_;
  int decimals_;
  double slack_;  ///< The error allowed in a turn, in radians, and in a scale.
};

}  // namespace

double SvgGrid::tick() const { return unit / ticks_per_unit(decimals); }

CompactPath::Ticks CompactPath::ticks(Point point) const {
  return {round_ticks(point.x * scale_), round_ticks(point.y * scale_)};
}

CompactPath::Ticks CompactPath::step_to(Point point) {
  const Vec step = point - std::exchange(true_at_, point);
  const auto along = [&](std::int64_t from, double by, double to) {
    const std::int64_t end = from + round_ticks(by * scale_);
    return std::abs(static_cast<double>(end) - to * scale_) < max_drift_
               ? end
               : end + std::clamp<std::int64_t>(round_ticks(to * scale_) - end, -1, 1);
  };
  return {along(at_[0], step.x, point.x), along(at_[1], step.y, point.y)};
}

std::ptrdiff_t CompactPath::text_size(std::int64_t value) const {
  std::array<char, longest_number> digits;
  return put_ticks(digits.data(), value, decimals_, LeadingZero::drop) - digits.data();
}

void CompactPath::put(char letter, std::span<const std::int64_t> numbers) {
  bool apart = letter != implied_;
  if (apart) text_ += letter;
  for (const std::int64_t value : numbers) {
    std::array<char, longest_number> digits;
    const std::string_view word(digits.data(), put_ticks(digits.data(), value, decimals_, LeadingZero::drop));
    if (!apart && word[0] != '-' && !(word[0] == '.' && dotted_)) text_ += ' ';
    text_ += word;
    dotted_ = decimals_ > 0 && word.find('.') != std::string_view::npos;
    apart = false;
  }
  implied_ = letter == 'm' ? 'l' : letter;
}

void CompactPath::move_to(Point point) {
  const Ticks to = step_to(point);
  put('m', std::array{to[0] - at_[0], to[1] - at_[1]});
  at_ = start_ = to;
  true_start_ = point;
  inked_ = false;
}

void CompactPath::line_to(Point point) {
  const Ticks to = step_to(point);
  const Ticks step{to[0] - at_[0], to[1] - at_[1]};
  // A step of no length matters only as a dot.
  if (to == at_ && inked_) return;
  if (step[0] != 0 && step[1] != 0) {
    put('l', step);
  } else {
    const std::size_t axis = step[1] == 0 ? 0 : 1;
    // Positions gzip worse than steps, so only the small files that have decimals use them.
    const bool absolute = decimals_ > 0 && text_size(to[axis]) < text_size(step[axis]);
    put((absolute ? "HV" : "hv")[axis], std::array{absolute ? to[axis] : step[axis]});
  }
  at_ = to;
  inked_ = true;
}

void CompactPath::close() {
  put('z', {});
  at_ = start_;
  true_at_ = true_start_;
}

void CompactPath::contour(const Contour& contour, const Affine& map, bool closed) {
  move_to(map(contour.start));
  for (const Curve& curve : contour.curves) {
    if (curve.straight) {
      line_to(map(curve.end));
      continue;
    }
    const Ticks one = ticks(map(curve.control1));
    const Ticks two = ticks(map(curve.control2));
    const Ticks to = ticks(map(curve.end));
    put('c',
        std::array{one[0] - at_[0], one[1] - at_[1], two[0] - at_[0], two[1] - at_[1], to[0] - at_[0], to[1] - at_[1]});
    at_ = to;
    true_at_ = map(curve.end);
    inked_ = true;
  }
  if (closed) close();
}

std::string transform_attributes(const Affine& map, double radius, const SvgGrid& grid) {
  return TransformForms(map, radius, grid).shortest();
}

}  // namespace frond::exporting
