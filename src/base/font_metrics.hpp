// The width of text in Helvetica, which every PDF reader has. Kerning is ignored.
#pragma once

#include <array>
#include <string_view>

namespace frond {

/// In ems. It is exact for ASCII, and errs on the wide side for all else.
inline double helvetica_width(std::u32string_view text) {
  constexpr double units_per_em = 1000;
  // The advance widths from the space to "~", as in Adobe's metrics of the font.
  constexpr std::array<short, 95> ascii{278,  278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
                                        556,  556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
                                        1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
                                        667,  778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
                                        333,  556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
                                        556,  556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584};
  // Most alphabets lie below U+2000. Symbols and East Asian characters lie above it, and take a whole em.
  constexpr char32_t first_symbol = 0x2000;
  constexpr double wide_letter = 750;

  double width = 0;
  for (const char32_t code : text) {
    if (code >= ' ' && code <= '~') {
      width += ascii[code - ' '];
    } else {
      width += code < first_symbol ? wide_letter : units_per_em;
    }
  }
  return width / units_per_em;
}

}  // namespace frond
