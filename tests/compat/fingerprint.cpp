#include "compat/fingerprint.hpp"

#include <fmt/format.h>

#include <cmath>
#include <sstream>

#include "support/grammars.hpp"

namespace frond::test {
namespace {

/// Integrals over some ink. Positions are shares of the page.
struct Moments {
  double amount = 0;
  std::array<double, 6> sums{};

  void add(Point p, double weight, const Style& style) {
    const Color c = style.color;
    const std::array<double, 6> values{
        p.x, p.y, p.x * p.y, p.x * p.x, style.width, (c.red + 2.0 * c.green + 4.0 * c.blue + 8.0 * c.alpha) / 255};
    amount += weight;
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += weight * values[i];
  }

  void write(double* out) const {
    *out++ = amount;
    for (const double sum : sums) *out++ = amount > 1e-12 ? sum / amount : 0;
  }
};

Point halfway(Point a, Point b) { return {(a.x + b.x) / 2, (a.y + b.y) / 2}; }

/// Simpson's rule, which is exact for these integrands.
void add_line(const Polyline& line, Moments& moments) {
  for (std::size_t i = 1; i < line.points.size(); ++i) {
    const Point a = line.points[i - 1];
    const Point b = line.points[i];
    const double sixth = std::hypot(b.x - a.x, b.y - a.y) / 6;
    moments.add(a, sixth, line.style);
    moments.add(halfway(a, b), 4 * sixth, line.style);
    moments.add(b, sixth, line.style);
  }
}

/// A fan of signed triangles, each by the middles of its sides, which is exact too.
void add_fill(const Polyline& ring, Moments& moments) {
  const auto area = [&](std::size_t i) {
    const Point o = ring.points[0];
    const Point a = ring.points[i - 1];
    const Point b = ring.points[i];
    return ((a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x)) / 2;
  };
  double total = 0;
  for (std::size_t i = 1; i < ring.points.size(); ++i) total += area(i);
  const Style style{.paint = ring.style.paint, .color = ring.style.color};
  for (std::size_t i = 1; i < ring.points.size(); ++i) {
    const double third = (total < 0 ? -area(i) : area(i)) / 3;
    moments.add(halfway(ring.points[0], ring.points[i - 1]), third, style);
    moments.add(halfway(ring.points[i - 1], ring.points[i]), third, style);
    moments.add(halfway(ring.points[i], ring.points[0]), third, style);
  }
}

}  // namespace

std::string word_print(const Grammar& grammar) {
  std::ostringstream out;
  expand(grammar, out);
  const std::string word = out.str();
  std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a.
  for (const char c : word) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return fmt::format("{}:{:016x}", word.size(), hash);
}

Geometry geometry_print(const Grammar& grammar) {
  Picture picture = picture_of(grammar);
  Moments lines;
  Moments fills;
  for (Polyline& line : picture.lines) {
    for (Point& p : line.points) p = {p.x / picture.page.width, p.y / picture.page.height};
    line.style.paint == Style::Paint::stroke ? add_line(line, lines) : add_fill(line, fills);
  }
  Geometry geometry{picture.page.width, picture.page.height};
  lines.write(&geometry[2]);
  fills.write(&geometry[9]);
  return geometry;
}

}  // namespace frond::test
