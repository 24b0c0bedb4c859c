// `--compact`: the smallest of several ways to write the same picture.
#pragma once

#include "export/svg/compact/marks.hpp"
#include "io/output.hpp"
#include "layout/fit.hpp"

namespace frond::exporting {

/// Whole numbers of the coarsest unit that keeps the picture. The file will hold `pictures` like it.
CompactEncoding compact_encoding(const layout::Figure& figure, const layout::Fit& fit, double pictures = 1);

void write_compact(layout::Figure& figure, const layout::Fit& fit, const SvgFrame& frame, io::Output& out);

}  // namespace frond::exporting
