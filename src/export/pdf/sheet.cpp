// A sheet as one PDF page, with a content stream for each cell.
#include <fmt/format.h>

#include <optional>
#include <string>

#include "base/fail.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "export/pdf/content.hpp"
#include "export/pdf/file.hpp"
#include "export/pdf/layer.hpp"
#include "export/pdf/pdf.hpp"
#include "export/text.hpp"

namespace frond::exporting {
namespace {

/// The byte of a character in WinAnsiEncoding (ISO 32000-1, annex D), or 0.
unsigned win_ansi(char32_t code) {
  constexpr std::u32string_view from_0x80 = U"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
  if (code <= 0xFF) return code;
  const std::size_t at = from_0x80.find(code);
  return at == std::u32string_view::npos ? 0 : 0x80 + static_cast<unsigned>(at);
}

class SheetContent {
 public:
  explicit SheetContent(const layout::SheetLayout& sheet) : sheet_(sheet) {}

  /// The words as typed are given too, for search, copying and screen readers, when the font changes them.
  std::string caption(const layout::Caption& caption) {
    std::string shown;
    bool changed = false;
    for (const char32_t code : code_points(caption.text)) {
      unsigned byte = win_ansi(code);
      changed |= byte == 0;
      if (byte == 0) byte = static_cast<unsigned char>(ascii_fallback(code)[0]);  // It is 0 for an empty string.
      if (byte == 0 && lost.empty()) lost = caption.text;
      shown += fmt::format("{:02X}", byte == 0 ? unsigned{'?'} : byte);
    }
    const std::string text = fmt::format("BT\n/F1 {} Tf\n{} rg\n{} Td\n<{}> Tj\nET\n", pdf_length(caption.size),
                                         pdf_color(caption.color), position(caption.at), shown);
    return changed ? fmt::format("/Span << /ActualText {} >> BDC\n{}EMC\n", pdf_text_string(caption.text), text) : text;
  }

  std::string border(const Box& frame) const {
    return fmt::format("{} RG\n{} w\n{}S\n", pdf_color(sheet_.border.color), pdf_length(sheet_.border.width),
                       rectangle(frame));
  }

  void picture(const layout::Drawing& drawing, const Box& frame, PdfFile& file, Buffer<char>& content) const {
    const layout::Scene& scene = drawing.scene;
    append(content, fmt::format("q\n{0}W n\n{1} 0 0 {1} {2} cm\n{3}", rectangle(frame),
                                significant(frame.width() / scene.page.width, 7), position({frame.xmin, frame.ymax}),
                                pdf_setup(scene, PdfAlpha::named)));
    if (layout::has_layer(drawing.paths)) {
      pdf_layered_paths(scene, layout::split_at_layer(drawing.paths, scene.page), file, content);
    } else {
      pdf_paths(scene, drawing.paths, PdfAlpha::named, content);
    }
    append(content, "Q\n");
  }

  std::string lost;  ///< The first words in which a character became a question mark.

 private:
  std::string position(Point p) const { return pdf_length(p.x) + " " + pdf_length(sheet_.page.height - p.y); }
  std::string rectangle(const Box& box) const {
    return fmt::format("{} {} {} re\n", position({box.xmin, box.ymax}), pdf_length(box.width()),
                       pdf_length(box.height()));
  }

  const layout::SheetLayout& sheet_;
};

}  // namespace

void write_pdf_sheet(layout::SheetDrawer& drawer, io::Output& out) {
  const layout::SheetLayout& sheet = drawer.grid();
  PdfFile file(out, sheet.page);
  SheetContent page(sheet);
  file.add_content(page.caption(sheet.heading), false);
  for (std::size_t i = 0; i < sheet.cells.size(); ++i) {
    const layout::SheetCell& cell = sheet.cells[i];
    Buffer<char> content;
    if (const std::optional<layout::Thumbnail> thumbnail = drawer.draw(i)) {
      const layout::Drawing& drawing = thumbnail->drawing;
      page.picture(drawing, cell.frame, file, content);
      add_pdf_alphas(drawing.scene, drawing.paths, file.alphas);
      if (const std::optional<Color>& color = drawing.scene.page.background) file.alphas.set(color->alpha);
    }
    append(content, page.border(cell.frame) + page.caption(cell.label));
    file.add_content(view(content), false);
  }
  file.finish("/Font << /F1 << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >> >> ");
  if (page.lost.empty()) return;
  warn(drawer.options().on_message, {},
       fmt::format("the PDF's font lacks characters of '{}', which show as '?'", page.lost),
       "an SVG sheet shows every script");
}

}  // namespace frond::exporting
