// Noticing that a drawing leaves its page blank, and saying why.
#pragma once

#include "layout/fit.hpp"

namespace frond::layout {

/// Whether any of the paths can be seen on the page's background. `in_web_page`: `currentColor` is not known.
bool shows(const Paths& paths, const Fit& fit, bool in_web_page);

/// Warns, once for a figure, and names the likeliest cause.
void warn_of_blank_page(const Figure& figure, const Fit& fit);

}  // namespace frond::layout
