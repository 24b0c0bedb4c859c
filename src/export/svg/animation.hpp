// An SVG that draws itself, with CSS alone. Whatever ignores or blocks the CSS shows the finished picture.
#pragma once

#include <optional>

#include "export/svg/compact/marks.hpp"
#include "io/output.hpp"
#include "web/timeline.hpp"

namespace frond::exporting {

/// `still` is the finished picture, for a timeline that does not end in exactly that, and otherwise null.
/// With `tightness` the paths are written as `--compact` writes them.
void write_animated_svg(const layout::Scene& scene, const web::Timeline& timeline, const layout::Paths* still,
                        double seconds, const SvgFrame& frame, std::optional<Tightness> tightness, io::Output& out);

}  // namespace frond::exporting
