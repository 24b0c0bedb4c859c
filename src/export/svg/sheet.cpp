// A sheet as one SVG, with its pictures in the compact encoding.
#include <fmt/format.h>

#include <optional>
#include <string>

#include "base/color.hpp"
#include "base/number.hpp"
#include "base/xml.hpp"
#include "export/svg/compact/smallest.hpp"
#include "export/svg/output.hpp"
#include "export/svg/svg.hpp"
#include "io/deflate.hpp"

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
                     xml_escaped(caption.text));
}

/// An inner `<svg>` both scales a page to its frame and clips it there.
void write_cell(const layout::Thumbnail& thumbnail, const layout::SheetLayout& sheet, std::size_t index,
                io::Output& out) {
  // A sheet may hold this many times the `<use>` elements of one picture, which is still under librsvg's limit.
  constexpr double use_allowance = 4;
  const double pictures = static_cast<double>(sheet.cells.size()) / use_allowance;
  const Box& frame = sheet.cells[index].frame;
  const layout::Scene& scene = thumbnail.drawing.scene;
  const SvgFrame names{.name = fmt::format("cell{}", index + 1)};
  CompactMarks marks(scene, names, compact_encoding(thumbnail.source->figure, thumbnail.fit, pictures));
  Markup content;
  marks.write(thumbnail.drawing.paths, content);
  out.write(fmt::format("<svg{} viewBox=\"0 0 {} {}\">{}<g{}>{}", box_attributes(frame), number(scene.page.width, 3),
                        number(scene.page.height, 3), svg_background(scene.page), marks.group_attributes(),
                        marks.take_definitions()));
  out.write(content.text + "</g></svg>\n");
}

}  // namespace

void write_svg_sheet(layout::SheetDrawer& drawer, io::Output& out) {
  const layout::SheetLayout& sheet = drawer.grid();
  SvgOutput svg(out);
  svg.write(svg_declaration);
  svg.write(svg_head({.page = sheet.page, .physical = sheet.physical}, {}, "\n"));
  svg.write("<g font-family=\"Helvetica, Arial, sans-serif\">\n" + text_element(sheet.heading));
  for (std::size_t i = 0; i < sheet.cells.size(); ++i) {
    const layout::SheetCell& cell = sheet.cells[i];
    svg.write("<g>\n");
    if (const std::optional<layout::Thumbnail> thumbnail = drawer.draw(i)) write_cell(*thumbnail, sheet, i, svg);
    svg.write(fmt::format("<rect{} fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"/>\n{}</g>\n",
                          box_attributes(cell.frame), to_hex(sheet.border.color), significant(sheet.border.width, 3),
                          text_element(cell.label)));
  }
  svg.write(svg_closing({}, {}));
}

void write_svgz_sheet(layout::SheetDrawer& drawer, io::Output& out) {
  io::GzipOutput gzip(out, false);
  write_svg_sheet(drawer, gzip);
  gzip.finish();
}

}  // namespace frond::exporting
