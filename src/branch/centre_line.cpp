#include "branch/centre_line.hpp"

#include <cassert>
#include <numbers>

#include "base/curves.hpp"

namespace frond::branch {
namespace {

/// In radians. Less is no corner, and a fillet of more than `sharpest_turn` would be a point.
constexpr double slightest_turn = 1e-7;
constexpr double sharpest_turn = 3.1;

Vec unit_at(double radians) { return {std::cos(radians), std::sin(radians)}; }

Vec heading_of(const Corner& from, const Corner& to, Vec otherwise) {
  const double size = distance(from.at, to.at);
  return size > 0 ? (to.at - from.at) * (1 / size) : otherwise;
}

/// The stations that a turtle unit of a leg stands for. It is over 1 where the leg stands for several steps.
double pace(const Corner& from, const Corner& to) {
  const double size = distance(from.at, to.at);
  return size > 0 ? (to.station - from.station) / size : 0;
}

}  // namespace

Stretch Stretch::part(double first, double last) const {
  if (first <= first_station && last >= last_station) return *this;
  const double span = last_station - first_station;
  Stretch part = *this;
  // Gives the station's share of the whole.
  const auto place = [&](double station, Point& point, Vec& direction) {
    const double share = span > 0 ? (station - first_station) / span : 0;
    const double half = turn * share / 2;
    const Vec by = unit_at(half);
    point = from + rotated(heading, by) * (length * share * (half == 0 ? 1 : by.y / half));
    direction = rotated(heading, rotated(by, by));
    return share;
  };
  part.first_station = std::clamp(first, first_station, last_station);
  part.last_station = std::clamp(last, first_station, last_station);
  const double start = first > first_station ? place(part.first_station, part.from, part.heading) : 0;
  const double end = last < last_station ? place(part.last_station, part.to, part.last_heading) : 1;
  part.length *= end - start;
  part.turn *= end - start;
  part.after_kink = after_kink && first <= first_station;
  return part;
}

// The usual handles, of 4/3 tan(turn/4) radii, stay within 0.03 % of the radius up to a right angle. This is their
// series, which is as good.
double Stretch::handle_share() const {
  const double square = turn * turn / 16;
  return (1 + square / 3 + square * square * 2 / 15) / 3;
}

void CentreLine::add_fillet(Stretch arc) {
  if (std::abs(arc.turn) <= std::numbers::pi / 2 + slightest_turn) return stretches_.push_back(arc);
  const double middle = (arc.first_station + arc.last_station) / 2;
  stretches_.push_back(arc.part(-infinity, middle));
  stretches_.push_back(arc.part(middle, infinity));
}

void CentreLine::build(std::span<const Corner> corners) {
  assert(corners.size() >= 2);
  stretches_.clear();
  Vec heading = heading_of(corners[0], corners[1], {0, 1});
  Point at = corners[0].at;
  double station = corners[0].station;
  bool kink = false;
  const auto go_straight = [&](Point to, double last_station) {
    stretches_.push_back({at, heading, distance(at, to), 0, station, last_station, to, heading, kink});
    at = to;
    station = last_station;
    kink = false;
  };
  for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
    const Corner& corner = corners[i];
    const Vec next = heading_of(corner, corners[i + 1], heading);
    const double sine = cross(heading, next);
    const double cosine = dot(heading, next);
    if (std::abs(sine) < slightest_turn && cosine > 0) continue;
    const double turn = std::atan2(sine, cosine);
    const double radius = std::abs(turn) < sharpest_turn ? corner.cut * (1 + cosine) / std::abs(sine) : 0;
    if (!(radius > corner.least_radius)) {
      go_straight(corner.at, corner.station);
      kink = true;
    } else {
      const double first = std::max(station, corner.station - corner.cut * pace(corners[i - 1], corner));
      const double last = corner.station + corner.cut * pace(corner, corners[i + 1]);
      // Two fillets may meet, with nothing between them.
      if (first - station > slightest_turn * corner.cut) go_straight(corner.at - heading * corner.cut, first);
      const Point end = corner.at + next * corner.cut;
      add_fillet({at, heading, radius * std::abs(turn), turn, station, last, end, next, kink});
      at = end;
      station = last;
      kink = false;
    }
    heading = next;
  }
  const Corner& end = corners.back();
  if (stretches_.empty() || end.station - station > slightest_turn * stretches_.back().length)
    go_straight(end.at, end.station);
}

std::span<const Stretch> CentreLine::between(double first, double last) const {
  const auto begin = std::partition_point(stretches_.begin(), stretches_.end() - 1,
                                          [&](const Stretch& one) { return one.last_station <= first; });
  const auto end =
      std::partition_point(begin + 1, stretches_.end(), [&](const Stretch& one) { return one.first_station < last; });
  return {&*begin, static_cast<std::size_t>(end - begin)};
}

void CentreLine::trace(double first, double last, Buffer<Point>& chain) const {
  const std::span<const Stretch> stretches = between(first, last);
  for (const Stretch& whole : stretches) {
    const Stretch one = whole.part(first, last);
    if (&whole == stretches.data()) chain.push_back(one.from);
    const double handle = one.length * one.handle_share();
    if (one.turn == 0) {
      add_line(chain, one.to);
    } else {
      add_curve(chain, one.from + one.heading * handle, one.to - one.last_heading * handle, one.to);
    }
  }
}

}  // namespace frond::branch
