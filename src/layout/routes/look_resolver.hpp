// From the turtle's ink to the looks of one batch. It is asked for every mark, so it has three levels of cache: the
// last request, a direct-mapped table of recent ones, and a hash map of all, by rounded width.
#pragma once

#include <algorithm>
#include <bit>
#include <map>
#include <unordered_map>
#include <vector>

#include "base/hash.hpp"
#include "layout/fit.hpp"
#include "turtle/table/walk.hpp"

namespace frond::layout {

/// Which colour of the palette a mark gets.
class ColorMap {
 public:
  explicit ColorMap(const Figure& figure);

  std::int32_t operator()(const turtle::Ink& ink, double order) const {
    if (by_ == grammar::ColorBy::turtle) return ink.color;
    // Depths are rounded to the nearest colour, and orders down.
    const double position = by_ == grammar::ColorBy::order ? order * rate_ : (ink.depth - first_depth_) * rate_ + 0.5;
    return std::clamp(static_cast<std::int32_t>(position), 0, last_);
  }

  /// Whether drawing order makes no difference to the colours in a placed subtree.
  bool steady(const turtle::PlacedSubtree& placed) const {
    if (by_ != grammar::ColorBy::order) return true;
    const double first = placed.placement.order;
    // A stamp may come after the last segment.
    const double last = first + placed.subtree->segments - (placed.subtree->stamp_hull.empty() ? 1 : 0);
    return (*this)({}, first) == (*this)({}, last);
  }

  /// Whether all of it has one colour.
  bool uniform(const turtle::PlacedSubtree& placed) const {
    const turtle::Subtree& subtree = *placed.subtree;
    const turtle::Placement& placement = placed.placement;
    if (last_ == 0) return true;
    if (by_ == grammar::ColorBy::turtle) return subtree.one_color;
    const auto at = [&](double depth) {
      return (*this)({.depth = placement.ink.depth + static_cast<std::int32_t>(depth)}, placement.order);
    };
    return steady(placed) && at(subtree.depths.low) == at(subtree.depths.high);
  }

 private:
  grammar::ColorBy by_;
  std::int32_t last_;  ///< The last index of the palette.
  double first_depth_ = 0;
  double rate_ = 0;  ///< Colours for each segment, or for each level of depth.
};

class LookResolver {
 public:
  /// What a look is for, when it is not the index of a stamp.
  static constexpr int line = -1;
  static constexpr int polygon = -2;
  static constexpr int wood = -3;  ///< A fill in the colour of lines.
  /// The look of what would leave no trace, such as a line of no width.
  static constexpr std::uint32_t invisible = ~0U - 1;

  /// Adds to `looks`, which starts empty.
  LookResolver(const Figure& figure, const Fit& fit, std::vector<Look>& looks);

  /// The index of the look. `order` is the number of segments drawn before.
  [[gnu::always_inline]] std::uint32_t operator()(int mark, const turtle::Ink& ink, double order) {
    const double width = ink.width_set ? -ink.width : ink.width;
    const Request request{mark == line ? width : 0, color_map(ink, order), mark};
    if (request != last_.request) last_ = recall(request);
    return last_.look;
  }

  /// Its index in the palette. A pen cannot blend, so a plot gets the nearest colour that was given.
  std::int32_t color_of(const turtle::Ink& ink, double order) const { return unblended(color_map(ink, order)); }

  /// The same look, for chains of curves.
  std::uint32_t curved(std::uint32_t look, bool layered);

  /// The look of so many coats of `look` on one another.
  std::uint32_t overpainted(std::uint32_t look, double coats);

  /// Call this when the looks have been cleared.
  void reset();

  const ColorMap color_map;

 private:
  struct Request {
    double width;  ///< Negative when it is in turtle units.
    std::int32_t color;
    std::int32_t mark;

    bool operator==(const Request&) const = default;
  };

  struct RequestHash {
    std::size_t operator()(const Request& request) const {
      constexpr std::int32_t usual_marks = 64;  // More stamps than this only collide more often.
      const auto rest = static_cast<std::uint32_t>(request.color * usual_marks + request.mark);
      return fibonacci_hash(std::bit_cast<std::uint64_t>(request.width) + rest, 32);
    }
  };

  struct Answer {
    Request request{0, -1, 0};
    std::uint32_t look = 0;
  };

  std::int32_t unblended(std::int32_t color) const;
  Answer recall(const Request& request);
  std::uint32_t settle(const Request& request);
  Look look_for(const Request& request) const;

  const grammar::System& system_;
  const Fit& fit_;
  std::vector<Look>& looks_;
  int digits_;  ///< Of a width.
  Answer last_;
  std::vector<std::uint32_t> curved_;  ///< Two for each look, the second layered. 0 where there is none yet.
  std::vector<Answer> recent_;         ///< Empty while the batch has one look, as most have.
  std::unordered_map<Request, std::uint32_t, RequestHash> settled_;              ///< By rounded width in px.
  std::map<std::pair<std::uint32_t, std::uint8_t>, std::uint32_t> overpainted_;  ///< By look and alpha.
};

}  // namespace frond::layout
