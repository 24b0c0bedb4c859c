#include <gmock/gmock.h>

#include "layout/sheet/grid.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

Sheet labelled_sheet(std::size_t count) {
  return {.title = "Sheet", .cells = std::vector<Cell>(count, {lsys("axiom: F"), "label"})};
}

TEST(SheetLayout, KeepsCellsApartAndOnThePage) {
  for (const std::size_t count : {1, 2, 7, 12, 100}) {
    for (const std::optional<PaperSize>& paper :
         {std::optional<PaperSize>(), parse_paper("a4"), parse_paper("900x200")}) {
      for (const double aspect : {0.0, 1.0, infinity}) {
        const layout::SheetLayout grid = layout::lay_out(labelled_sheet(count), paper, 20, aspect);
        const Box room = Box{0, 0, grid.page.width, grid.page.height}.grown(-19.999);
        std::vector<Box> taken;
        for (const layout::SheetCell& cell : grid.cells) {
          Box box = cell.frame;
          box.add(cell.label.at);
          EXPECT_TRUE(room.contains(box) && box.ymin > grid.heading.at.y && cell.frame.height() > 0);
          EXPECT_TRUE(std::none_of(taken.begin(), taken.end(), [&](const Box& other) { return other.overlaps(box); }));
          taken.push_back(box);
        }
        EXPECT_EQ(taken.size(), count);
      }
    }
  }
}

TEST(SheetLayout, ShortensALongLabelInItsMiddle) {
  Sheet sheet = labelled_sheet(2);
  sheet.cells[0].label = "first" + std::string(200, 'x') + "last";
  EXPECT_THAT(layout::lay_out(sheet, {}, {}, 1).cells[0].label.text, testing::MatchesRegex("firstx+…x+last"));
}

}  // namespace
}  // namespace frond::test
