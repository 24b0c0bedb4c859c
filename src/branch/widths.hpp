// How wide each step is. Under `width-by: load` it is Leonardo's rule, also called the pipe model: a branch's
// cross-section is the sum of those that it carries, so its width is a root of the number of its tips.
#pragma once

#include "branch/tree.hpp"
#include "grammar/settings.hpp"

namespace frond::branch {

class Widths {
 public:
  /// `size` is the longer side of the tree's bounds. The tree must outlast it.
  Widths(const Tree& tree, const grammar::Settings& settings, double size);

  /// In turtle units, when one of them is `scale` px.
  double of(Index step, double scale) const;

  /// The step's ink, with that width.
  turtle::Ink ink_of(Index step, double scale) const;

  /// Whether some width is a length on the page, and so changes with the scale.
  bool follows_page() const { return follows_page_; }

 private:
  /// The greater of a width in turtle units and one in px.
  struct Width {
    double units = 0;
    double px = 0;

    double at(double scale) const { return std::max(units, px / scale); }
  };

  bool is_by_load(Index step) const { return by_load_ && !tree_->marks[step].in_polygon; }

  const Tree* tree_;
  bool by_load_;
  double exponent_;
  double stroke_;
  double greatest_load_ = 1;
  Width trunk_;
  Width thinnest_;
  Width widest_{.units = infinity};  ///< No twig is wider than a trunk that was given.
  bool follows_page_ = false;
};

}  // namespace frond::branch
