// Captions as strokes, in the single-line font that Anti-Grain Geometry carries. No font file is read, so a sheet is
// the same on every machine.
#pragma once

#include "layout/drawing.hpp"
#include "layout/sheet/caption.hpp"

namespace frond::exporting {

/// Adds the strokes of a caption, no wider than it would be in Helvetica. The letters are those of ASCII, and others
/// lose their accents. False when a character had to become a question mark.
bool add_lettering(const layout::Caption& caption, layout::Paths& paths);

}  // namespace frond::exporting
