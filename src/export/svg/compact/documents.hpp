// The documents of `--compact`.
#pragma once

#include <memory>

#include "export/svg/compact/marks.hpp"
#include "io/output.hpp"
#include "web/motifs.hpp"

namespace frond::exporting {

/// Writes each mark where it lies. `out` and `frame` must outlast it.
std::unique_ptr<layout::Receiver> compact_svg_writer(io::Output& out, const SvgFrame& frame, CompactEncoding encoding);

/// Defines each motif once, and places it with `<use>`.
std::string instanced_svg(const layout::Scene& scene, std::span<const web::Motif> motifs, const SvgFrame& frame,
                          CompactEncoding encoding);

}  // namespace frond::exporting
