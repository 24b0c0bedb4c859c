// From a figure to the timeline that `--animate` asks for.
#pragma once

#include "layout/figure.hpp"
#include "layout/fit.hpp"
#include "web/timeline.hpp"

namespace frond::web {

/// The figure's options must ask for an animation.
Timeline timeline_of(layout::Figure& figure, layout::Fit fit);

}  // namespace frond::web
