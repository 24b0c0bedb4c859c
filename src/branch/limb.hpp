// One limb: a step, its leader, that one's leader, and so on to a tip. Limbs are the heavy paths of the tree, so each
// step is in exactly one, and shaping them all is linear.
#pragma once

#include "branch/centre_line.hpp"
#include "branch/profile.hpp"
#include "branch/widths.hpp"

namespace frond::branch {

/// How a side limb leaves its parent. It starts inside the parent and along it, so that the fork flows.
struct Fork {
  Point start;
  Point corner;
  double radius;     ///< Of the parent at the start.
  double slope = 0;  ///< Of that radius.
};

/// How a limb starts that has no parent.
struct Root {
  bool has_foot = false;  ///< No other limb starts there.
  double radius = 0;      ///< Of the thickest that does.
};

/// What decides the shapes of all limbs.
struct Shaping {
  const Tree& tree;
  const Widths& widths;
  double scale;  ///< px for a turtle unit.
  double smooth;
  bool taper;
  bool flared;    ///< A trunk widens at its foot.
  bool outlined;  ///< Limbs become fills, so no fillet may be tighter than its limb is thick.
};

/// It keeps its memory from one limb to the next.
class Limb {
 public:
  explicit Limb(const Shaping& shaping) : shaping_(shaping) {}

  /// `fork` is null for a limb that starts at a root.
  void shape(Index first_step, const Fork* fork, const Root& root);

  struct Step {
    Index mark;
    double last_station;  ///< The limb's first step starts at station 0.
    double radius;
    double cut = 0;  ///< Of the fillet at its end.
  };

  std::span<const Step> steps() const { return steps_; }
  const CentreLine& line() const { return line_; }
  /// Only for a tapered limb.
  const Profile& profile() const { return profile_; }
  bool tapered() const { return tapered_; }
  bool closed() const { return closed_; }

  /// For a side limb whose first step is `child`, and which is joined to the end of `parent`.
  Fork fork_for(const Step& parent, Index child) const;

 private:
  void list_steps(Index first_step);
  void build_profile(const Fork* fork, const Root& root);
  void add_knots(double first_station);
  void hold_until_fork(std::size_t last, double first_station);
  void list_corners(const Fork* fork);
  void cut_corners(bool whole_first_leg);
  double wanted_cut(double room, double radius) const;

  const Shaping& shaping_;
  std::vector<Step> steps_;
  std::vector<Corner> corners_;
  std::vector<Step*> corner_steps_;  ///< For each corner: the step that ends there, or null.
  CentreLine line_;
  Profile profile_;
  bool tapered_ = false;
  bool closed_ = false;
};

/// The centre line of a closed polygon, with its corners rounded as a limb's are.
CentreLine rounded_polygon(std::span<const Point> points, double smooth);

}  // namespace frond::branch
