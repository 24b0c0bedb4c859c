// Whether a new step keeps clear of the steps that have grown.
//
// The steps are kept in a hierarchy of loose grids. Each goes, by its middle, into one square of the finest grid whose
// squares are longer than it is. So a trunk and a twig both cost one entry, and a test looks at a few squares of each
// grid that is in use. Steps about as long as the clearance cannot crowd a square, so a test takes about constant time.
// Long steps can, as in a fan with no clearance. A square's list then passes over most of them (step_list.hpp).
#pragma once

#include <map>
#include <unordered_map>

#include "branch/step_list.hpp"

namespace frond::branch {

class Clearance {
 public:
  /// `marks` must outlast it, and may grow.
  Clearance(const std::vector<Mark>& marks, double gap) : marks_(marks), gap_(gap) {}

  /// False when the step crosses one that was added, or ends within the gap of one. Its carrier does not count.
  bool allows(Index step) const;
  void add(Index step);

 private:
  struct Grid {
    StepList steps;
    std::unordered_map<std::uint64_t, StepList> squares;
  };

  bool blocks(Index earlier, const Mark& step) const;
  bool blocks_any(const Grid& grid, double side, const Mark& step) const;

  const std::vector<Mark>& marks_;
  double gap_;
  std::map<double, Grid> grids_;  ///< By the side of a square, which is a power of two.
};

}  // namespace frond::branch
