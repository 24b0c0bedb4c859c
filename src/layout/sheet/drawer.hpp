// Draws the cells of a sheet one at a time, so that only one drawing is ever in memory.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "layout/sheet/grid.hpp"
#include "layout/sheet/thumbnail.hpp"

namespace frond::layout {

class SheetDrawer {
 public:
  /// Lays the sheet out. `systems` has the grammar of each cell. For the progress, each cell is expected to be drawn
  /// once for each of the `files`. `sheet`, the systems and `options` must outlast it.
  SheetDrawer(const Sheet& sheet, std::vector<const grammar::System*> systems, const Options& options,
              std::size_t files);

  const SheetLayout& grid() const { return grid_; }
  const Options& options() const { return options_; }

  /// Gives nothing for a cell that has an error or is over a limit, and throws once all cells have proved so.
  std::optional<Thumbnail> draw(std::size_t index);

  /// Warns of each cell that was left blank.
  void report_blanks() const;

 private:
  template <typename Work>
  void attempt(std::size_t index, const Work& work);
  std::unique_ptr<CellFigure>& measured(std::size_t index);
  double usual_aspect();

  const Sheet& sheet_;
  std::vector<const grammar::System*> systems_;
  const Options& options_;
  std::size_t files_;
  std::size_t drawn_ = 0;
  SheetLayout grid_;
  std::map<std::size_t, std::unique_ptr<CellFigure>> figures_;  ///< Measured, and not yet drawn.
  std::map<std::size_t, Error> failures_;
  std::set<std::size_t> reported_;  ///< A cell that is measured again for a second file repeats no message.
};

}  // namespace frond::layout
