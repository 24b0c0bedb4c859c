#include "export/pdf/layer.hpp"

#include <fmt/format.h>

#include "base/number.hpp"
#include "export/pdf/content.hpp"
#include "export/text.hpp"

namespace frond::exporting {

void pdf_layered_paths(const layout::Scene& scene, const layout::LayeredPaths& batch, PdfFile& file,
                       Buffer<char>& content) {
  const std::string box = fmt::format("/BBox [0 0 {} {}]", pdf_length(scene.page.width), pdf_length(scene.page.height));
  const auto add_group = [&](const layout::Paths& paths) {
    Buffer<char> own;
    append(own, pdf_round_ends);
    pdf_paths(scene, paths, PdfAlpha::dropped, own);
    return file.add_form(box + " /Group << /S /Transparency /CS /DeviceRGB /I true >> /Resources << >>", view(own),
                         scene.crowded());
  };
  const std::string opacity = batch.mask.paths.empty()
                                  ? fmt::format("/CA {0} /ca {0}", number(batch.alpha / 255.0, 3))
                                  : fmt::format("/SMask << /S /Luminosity /G {} 0 R >>", add_group(batch.mask));
  const std::size_t colors = add_group(batch.colors);
  const std::size_t layer = file.add_form(
      fmt::format("{} /Resources << /ExtGState << /O << {} >> >> /XObject << /C {} 0 R >> >>", box, opacity, colors),
      "/O gs\n/C Do\n", false);
  pdf_paths(scene, batch.below, PdfAlpha::named, content);
  append(content, fmt::format("/F{} Do\n", layer));
  pdf_paths(scene, batch.above, PdfAlpha::named, content);
}

}  // namespace frond::exporting
