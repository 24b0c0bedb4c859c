// A sheet as one PNG, painted a cell at a time.
#include <fmt/format.h>

#include <array>
#include <optional>
#include <string>

#include "base/fail.hpp"
#include "export/png/encoder.hpp"
#include "export/png/lettering.hpp"
#include "export/png/painter.hpp"
#include "export/png/png.hpp"
#include "export/png/size.hpp"

namespace frond::exporting {
namespace {

class SheetImage {
 public:
  SheetImage(const Page& page, const Options& options)
      : image(blank_image(page, options)), options_(options), whole_{image.window(), pixel_scale(options)} {}

  void caption(const layout::Caption& caption) {
    layout::Paths strokes;
    if (!add_lettering(caption, strokes) && lost.empty()) lost = caption.text;
    paint_batch(strokes, {}, whole_, options_, image);
  }

  void rectangle(const Box& box, const Style& style) {
    layout::Paths outline{.looks = {{.style = style}}};
    const std::array<Point, 5> corners{
        {{box.xmin, box.ymin}, {box.xmax, box.ymin}, {box.xmax, box.ymax}, {box.xmin, box.ymax}, {box.xmin, box.ymin}}};
    outline.add(corners, 0, true);
    paint_batch(outline, {}, whole_, options_, image);
  }

  /// It is cut at the borders between pixels that are nearest to the frame.
  void picture(const layout::Drawing& drawing, const Box& frame) {
    const Page& page = drawing.scene.page;
    if (page.background) rectangle(frame, {Style::Paint::fill, *page.background});
    const Box box = whole_(frame);
    const PageInImage cell{whole_.clip.within(box.grown(-0.5)), box.width() / page.width, {box.xmin, box.ymin}};
    paint_batch(drawing.paths, drawing.scene, cell, options_, image);
  }

  Image image;
  std::string lost;  ///< The first words in which a character became a question mark.

 private:
  const Options& options_;
  PageInImage whole_;
};

}  // namespace

void write_png_sheet(layout::SheetDrawer& drawer, io::Output& out) {
  const layout::SheetLayout& sheet = drawer.grid();
  SheetImage page(sheet.page, drawer.options());
  page.caption(sheet.heading);
  for (std::size_t i = 0; i < sheet.cells.size(); ++i) {
    const layout::SheetCell& cell = sheet.cells[i];
    if (const std::optional<layout::Thumbnail> thumbnail = drawer.draw(i)) page.picture(thumbnail->drawing, cell.frame);
    page.rectangle(cell.frame, sheet.border);
    page.caption(cell.label);
  }
  encode_png(page.image, sheet.page, drawer.options(), out);
  if (page.lost.empty()) return;
  warn(drawer.options().on_message, {},
       fmt::format("the PNG's font lacks characters of '{}', which show as '?'", page.lost),
       "an SVG sheet shows every script");
}

}  // namespace frond::exporting
