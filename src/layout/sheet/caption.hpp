// The heading and the labels of a sheet. All is in px, with y down.
#pragma once

#include <string>

#include "frond/sink.hpp"

namespace frond::layout {

/// One line of Helvetica.
struct Caption {
  std::string text;  ///< Shortened, if the whole would not fit.
  Point at;          ///< The left end of its baseline.
  double size;
  Color color;
};

/// Makes a caption at most `room` wide. Smaller type is tried first, down to `least_size`. Then the middle of the text
/// is left out, since labels differ at their ends.
Caption fit_caption(Caption caption, double least_size, double room);

}  // namespace frond::layout
