// A polyline whose corners are rounded with fillets: circular arcs that touch both legs.
//
// A place on it is named by its *station*, the length along the steps before they were rounded. Building it is linear,
// and finding a station is a binary search.
#pragma once

#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/geometry.hpp"

namespace frond::branch {

/// A corner of the polyline.
struct Corner {
  Point at;
  double station;
  double cut = 0;           ///< How far along each leg its fillet starts. It must leave room for its neighbours'.
  double least_radius = 0;  ///< If the fillet would be tighter than this, the corner stays sharp.
};

/// A straight line or a circular arc.
struct Stretch {
  Point from;
  Vec heading;  ///< A unit vector, at its start.
  double length;
  double turn;  ///< To the left, in radians. At most a right angle.
  double first_station;
  double last_station;
  Point to;
  Vec last_heading;
  bool after_kink;  ///< There is a sharp corner at its start.

  /// The part between two stations, which must overlap it.
  Stretch part(double first, double last) const;

  /// The handles of its Bézier curve, as a share of its length.
  double handle_share() const;
};

class CentreLine {
 public:
  /// There are at least two corners, and their stations rise. Corners on one spot give a line of no length.
  void build(std::span<const Corner> corners);

  /// Those that lie between two stations, and at least one.
  std::span<const Stretch> between(double first, double last) const;

  /// A stretch that starts at the station.
  Stretch at(double station) const { return between(station, station).back().part(station, infinity); }

  /// Appends the part between two stations as a chain of curves.
  void trace(double first, double last, Buffer<Point>& chain) const;

  double first_station() const { return stretches_.front().first_station; }
  double last_station() const { return stretches_.back().last_station; }

 private:
  void add_fillet(Stretch arc);

  std::vector<Stretch> stretches_;
};

}  // namespace frond::branch
