#include <fmt/format.h>

#include "base/color.hpp"
#include "base/number.hpp"
#include "export/sheet.hpp"
#include "export/svg/output.hpp"

namespace frond::exporting {
namespace {

std::string box_attributes(const Box& box) {
  return fmt::format(R"( x="{}" y="{}" width="{}" height="{}")", number(box.xmin, 2), number(box.ymin, 2),
                     number(box.width(), 2), number(box.height(), 2));
}

std::string text_element(const layout::Caption& caption) {
  if (caption.text.empty()) return {};
  return fmt::format("<text x=\"{}\" y=\"{}\" font-size=\"{}\" fill=\"{}\">{}</text>\n", number(caption.at.x, 2),
                     number(caption.at.y, 2), significant(caption.size, 3), to_hex(caption.color),
                     escaped(caption.text));
}

/// An inner `<svg>` both scales a page to its frame and clips it there.
void write_cell(const Miniature& miniature, std::size_t index, const Box& frame, io::Output& out) {
  const layout::Scene& scene = miniature.drawing.scene;
  const SvgFrame names{.name = fmt::format("cell{}", index + 1)};
  TightMarks marks(scene, names, miniature.tightness);
  Markup content;
  marks.write(miniature.drawing.paths, content);
  out.write(fmt::format("<svg{} viewBox=\"0 0 {} {}\">{}<g{}>{}", box_attributes(frame), number(scene.page.width, 3),
                        number(scene.page.height, 3), svg_background(scene.page), marks.group_attributes(),
                        marks.take_definitions()));
  out.write(content.text + "</g></svg>\n");
}

}  // namespace

void write_svg_sheet(const layout::SheetLayout& sheet, const CellDrawer& draw, io::Output& file) {
  SvgOutput out(file);
  out.write(svg_declaration);
  out.write(svg_head({.page = sheet.page, .physical = sheet.physical}, {}, "\n"));
  out.write("<g font-family=\"Helvetica, Arial, sans-serif\">\n" + text_element(sheet.heading));
  for (std::size_t i = 0; i < sheet.cells.size(); ++i) {
    const layout::SheetCell& cell = sheet.cells[i];
    out.write("<g>\n");
    if (const std::optional<Miniature> miniature = draw(i)) write_cell(*miniature, i, cell.frame, out);
    out.write(fmt::format("<rect{} fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"/>\n{}</g>\n",
                          box_attributes(cell.frame), to_hex(sheet.border.color), significant(sheet.border.width, 3),
                          text_element(cell.label)));
  }
  out.write(svg_closing({}, {}));
}

}  // namespace frond::exporting
