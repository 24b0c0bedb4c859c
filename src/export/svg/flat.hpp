// Flat SVG: every mark is written out where it lies.
#pragma once

#include <memory>

#include "export/svg/document.hpp"
#include "export/svg/path.hpp"
#include "io/output.hpp"

namespace frond::exporting {

/// Writes a whole document to `out`, which must outlast it.
std::unique_ptr<layout::Receiver> svg_writer(io::Output& out, SvgFrame frame);

/// Appends the path elements of a batch, for the inside of `svg_group`.
void svg_paths(const layout::Scene& scene, bool is_inline, const StepTable& table, const layout::Paths& batch,
               Buffer<char>& text);

}  // namespace frond::exporting
