// A layer (layout/layer.hpp) as transparency groups (ISO 32000-1, 11.6.5 and 11.6.6).
#pragma once

#include "export/pdf/file.hpp"
#include "layout/layer.hpp"

namespace frond::exporting {

/// Adds the groups to `file`, and appends to `content` what paints them and the paths around them.
void pdf_layered_paths(const layout::Scene& scene, const layout::LayeredPaths& batch, PdfFile& file,
                       Buffer<char>& content);

}  // namespace frond::exporting
