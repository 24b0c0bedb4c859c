// SVG as the AxiDraw software, saxi and vpype read it.
#pragma once

#include <string_view>

#include "io/output.hpp"
#include "plot/plan.hpp"

namespace frond::exporting {

/// In mm, with a numbered layer a pen and no background. `metadata` is an XML element to carry, or empty.
void write_plot_svg(const plot::Plan& plan, const Page& page, std::string_view metadata, const Options& options,
                    io::Output& out);

}  // namespace frond::exporting
