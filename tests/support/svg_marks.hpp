// Reads back what an SVG paints, with every <use> and transform worked out, independently of the writers.
#pragma once

#include <string>
#include <vector>

#include "base/geometry.hpp"
#include "frond/frond.hpp"

namespace frond::test {

/// One piece of an outline. A curve counts as the lines between its control points.
struct SvgMark {
  Point from;
  Point to;
  std::string paint;  ///< "stroke #rrggbb" or "fill #rrggbb".
  double width;       ///< In px; 0 for a fill.
};

struct SvgPicture {
  std::vector<SvgMark> marks;
  std::size_t uses = 0;     ///< Expanded.
  std::size_t nesting = 0;  ///< Of uses.
  double side = 0;          ///< The page's longer one.
};

/// Elements with `display="none"` are left out.
SvgPicture read_picture(const std::string& svg);

/// How many marks of either picture have an end or a middle that is farther than `reach` from all marks of the same
/// paint and width in the other.
std::size_t strays(const SvgPicture& a, const SvgPicture& b, double reach);

inline Grammar grammar_from(const std::string& text) { return parse({text, "test"}); }

inline const std::string bush_rules = "angle: 22.5\naxiom: F\nF -> FF-[-F+F+F]+[+F-F-F]\n";

/// The error that `work` throws, as text, or empty.
template <typename Work>
std::string error_of(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

}  // namespace frond::test
