// An elliptical arc is converted from its end points to its centre, and cut into pieces of at most a quarter turn. Each
// becomes the cubic with handles of 4/3 tan(angle / 4), which stays within 0.03 % of the radius.
#include "shape/svg/path.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numbers>

#include "base/text.hpp"
#include "shape/svg/values.hpp"

namespace frond::shapes::svg {

void PathBuilder::move(Point to) {
  position_ = to;
  open_ = false;
}

void PathBuilder::add(const Curve& curve) {
  if (!open_) contours_.push_back({position_, {}, false});
  open_ = true;
  contours_.back().curves.push_back(curve);
  position_ = curve.end;
}

void PathBuilder::quadratic(Point control, Point to) {
  cubic(position_ + (control - position_) * (2.0 / 3), to + (control - to) * (2.0 / 3), to);
}

void PathBuilder::arc(Vec radii, double tilt, bool large, bool sweep, Point to) {
  if (to == position_) return;
  radii = {std::abs(radii.x), std::abs(radii.y)};
  // Work where the ellipse is a unit circle and the chord's middle is the origin.
  const Vec axis = direction(tilt);
  const Vec untilted = rotated((to - position_) * 0.5, {axis.x, -axis.y});
  Vec half{untilted.x / radii.x, untilted.y / radii.y};
  const double half_chord = length(half);
  if (!(half_chord > 1e-9 && half_chord < 1e100)) {  // A radius of 0, or one beside which the chord is nothing.
    line(to);
    return;
  }
  if (half_chord > 1) {  // The radii are too small to span the chord, and grow until they do.
    radii = radii * half_chord;
    half = half * (1 / half_chord);
  }
  const double sine = std::min(half_chord, 1.0);
  const Vec centre = Vec{-half.y, half.x} * ((large == sweep ? -1 : 1) * std::sqrt(1 - sine * sine) / sine);
  const double turn = large ? 2 * (std::numbers::pi - std::asin(sine)) : 2 * std::asin(sine);
  // The margin keeps a quarter that rounding made slightly larger in one piece.
  const int pieces = std::max(1, static_cast<int>(std::ceil(turn / (std::numbers::pi / 2) - 1e-6)));
  const double step = (sweep ? turn : -turn) / pieces;
  const double handle = 4.0 / 3 * std::tan(step / 4);

  const Point middle = position_ + (to - position_) * 0.5;
  const auto placed = [&](Vec v) {
    return middle + rotated({(centre + v).x * radii.x, (centre + v).y * radii.y}, axis);
  };
  Vec from = half * -1 - centre;
  for (int i = 1; i <= pieces; ++i) {
    const Vec next = rotated(from, {std::cos(step), std::sin(step)});
    cubic(placed(rotated(from, {1, handle})), placed(rotated(next, {1, -handle})), i == pieces ? to : placed(next));
    from = next;
  }
}

void PathBuilder::close() {
  if (!open_) line(position_);  // "M1 1Z" is a dot when it is stroked.
  assert(!contours_.empty());
  contours_.back().closed = true;
  move(contours_.back().start);
}

namespace {

using PathArguments = std::array<double, 7>;

/// The numbers of the command `kind`, which is in upper case. Nothing if some are missing or there is no such command.
std::optional<PathArguments> read_path_arguments(char kind, Scanner& scanner) {
  constexpr std::string_view kinds = "ZHVMLTSQCA";
  constexpr std::array<std::size_t, 10> counts{0, 1, 1, 2, 2, 2, 4, 4, 6, 7};
  const std::size_t index = kinds.find(kind);
  if (index == std::string_view::npos) return std::nullopt;
  PathArguments arguments{};
  for (std::size_t i = 0; i < counts.at(index); ++i) {
    const std::optional<double> value = kind == 'A' && (i == 3 || i == 4) ? scanner.flag() : scanner.number();
    if (!value) return std::nullopt;
    arguments.at(i) = *value;
  }
  return arguments;
}

}  // namespace

std::string_view read_path_data(std::string_view data, PathBuilder& path) {
  Scanner scanner(data);
  char previous = 0;
  bool relative = false;
  Point control{0, 0};  // The last one of the previous curve, which S and T reflect.
  for (std::string_view rest = scanner.rest(); !rest.empty(); rest = scanner.rest()) {
    char kind = previous == 'M' ? 'L' : previous;
    if (is_letter(rest.front())) {
      relative = rest.front() >= 'a';
      kind = static_cast<char>(rest.front() - (relative ? 'a' - 'A' : 0));
      scanner.skip(1);
    } else if (previous == 'Z') {
      return rest;
    }
    const std::optional<PathArguments> arguments = read_path_arguments(kind, scanner);
    if (!arguments || (previous == 0 && kind != 'M')) return rest;

    const PathArguments& v = *arguments;
    const Point here = path.position();
    const Point origin = relative ? here : Point{0, 0};
    const auto point = [&](std::size_t i) { return origin + Vec{v.at(i), v.at(i + 1)}; };
    const bool smooth = kind == 'S' ? previous == 'C' || previous == 'S' : previous == 'Q' || previous == 'T';
    const Point reflected = smooth ? here + (here - control) : here;
    control = kind == 'T' ? reflected : point(kind == 'C' ? 2 : 0);
    switch (kind) {
      case 'M': path.move(point(0)); break;
      case 'L': path.line(point(0)); break;
      case 'H': path.line({origin.x + v[0], here.y}); break;
      case 'V': path.line({here.x, origin.y + v[0]}); break;
      case 'C': path.cubic(point(0), control, point(4)); break;
      case 'S': path.cubic(reflected, control, point(2)); break;
      case 'Q': path.quadratic(control, point(2)); break;
      case 'T': path.quadratic(control, point(0)); break;
      case 'A': path.arc({v[0], v[1]}, v[2], v[3] != 0, v[4] != 0, point(5)); break;
      default: path.close();
    }
    previous = kind;
  }
  return {};
}

}  // namespace frond::shapes::svg
