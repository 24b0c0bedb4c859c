// The operators of a PDF content stream (ISO 32000-1, chapter 8), in points from the page's lower left.
#pragma once

#include <bitset>
#include <string>
#include <string_view>

#include "layout/drawing.hpp"

namespace frond::exporting {

/// A colour's alpha is set by the graphics state "/A" + alpha, which the page must then have as a resource.
enum class PdfAlpha { named, dropped };

inline constexpr std::string_view pdf_round_ends = "1 J\n1 j\n";

/// The operands of `rg` and `RG`.
std::string pdf_color(Color color);

/// In points.
std::string pdf_length(double px);

/// Clips a zoom, paints the background, and sets round caps and joins.
std::string pdf_setup(const layout::Scene& scene, PdfAlpha alpha);

/// Paints a batch as if it had no layer. It sets all that it needs, so it does not depend on the batch before.
void pdf_paths(const layout::Scene& scene, const layout::Paths& batch, PdfAlpha alpha, Buffer<char>& text);

/// Adds the alphas that `pdf_paths` may name for the batch.
void add_pdf_alphas(const layout::Scene& scene, const layout::Paths& batch, std::bitset<256>& alphas);

}  // namespace frond::exporting
