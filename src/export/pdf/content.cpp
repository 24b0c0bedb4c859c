#include "export/pdf/content.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <span>

#include "base/length.hpp"
#include "base/number.hpp"
#include "export/text.hpp"

namespace frond::exporting {
namespace {

/// Viewers are slow to stroke one huge path, so a new one starts after so many operators.
constexpr std::size_t most_path_operators = 500;
constexpr std::uint32_t no_look = ~0U;

class ContentStream {
 public:
  ContentStream(const layout::Scene& scene, PdfAlpha alpha, Buffer<char>& text)
      : scene_(scene), alpha_(alpha), text_(text), scale_(ticks_per_unit(scene.decimals) / px_per_pt) {}

  void write(const layout::Paths& batch) {
    for (const Path& path : batch.paths) {
      const layout::Look& look = batch.looks[path.style];
      const std::span<const Point> points = batch.points_of(path);
      if (look.stamp >= 0) {
        stamp(Affine::along(points[0], points[1]), distance(points[0], points[1]), look);
        continue;
      }
      // Translucent strokes in one path would not darken each other. A hole belongs to the path of its fill.
      const bool apart = look.is_stroke() ? pending_ > most_path_operators || look.translucent() : !path.ring;
      if (path.style != look_ || apart) start(look.style);
      look_ = path.style;
      if (look.curved) {
        read_chain(points, contour_);
        contour_.closed = path.closed;
        put(contour_, {});
        continue;
      }
      const bool closed = path.closed && points.size() > 2;
      put(points.first(1), 'm');
      for (std::size_t i = 1; i < points.size() - (closed ? 1 : 0); ++i) put(points.subspan(i, 1), 'l');
      if (closed) append(text_, "h\n");
    }
    paint();
    set_alpha(255);
  }

 private:
  void stamp(const Affine& map, double size, const layout::Look& look) {
    look_ = no_look;
    for (const ShapePart& part : scene_.stamps[look.stamp].parts) {
      const Color color = color_of(part, look.style.color);
      if (color.alpha == 0) continue;
      start({part.paint, color, part.width * size});
      for (const Contour& contour : part.contours) put(contour, map);
    }
  }

  void put(const Contour& contour, const Affine& map) {
    put(std::array{map(contour.start)}, 'm');
    for (const Curve& curve : contour.curves) {
      const std::array points{map(curve.control1), map(curve.control2), map(curve.end)};
      put(std::span(points).last(curve.straight ? 1 : 3), curve.straight ? 'l' : 'c');
    }
    if (contour.closed) append(text_, "h\n");
  }

  void put(std::span<const Point> points, char op) {
    char* out = text_.room(points.size() * 2 * (longest_number + 1) + 2);
    for (const Point point : points) {
      for (const double value : {point.x, scene_.page.height - point.y}) {
        out = put_ticks(out, round_ticks(value * scale_), scene_.decimals, LeadingZero::keep);
        *out++ = ' ';
      }
    }
    *out++ = op;
    *out++ = '\n';
    text_.keep_until(out);
    ++pending_;
  }

  /// Paints what is pending, and starts a path in `style`.
  void start(const Style& style) {
    paint();
    paint_ = style.paint;
    const bool line = paint_ == Style::Paint::stroke;
    if (std::optional<Color>& current = line ? stroke_ : fill_; current != style.color) {
      current = style.color;
      append(text_, pdf_color(style.color) + (line ? " RG\n" : " rg\n"));
    }
    if (line && width_ != style.width) {
      width_ = style.width;
      append(text_, significant(width_ / px_per_pt, 5) + " w\n");
    }
    set_alpha(style.color.alpha);
  }

  void paint() {
    if (pending_ > 0)
      append(text_, paint_ == Style::Paint::stroke ? "S\n" : paint_ == Style::Paint::fill ? "f\n" : "f*\n");
    pending_ = 0;
  }

  void set_alpha(int alpha) {
    if (alpha_ == PdfAlpha::named && alpha != current_alpha_) append(text_, fmt::format("/A{} gs\n", alpha));
    current_alpha_ = alpha;
  }

  const layout::Scene& scene_;
  PdfAlpha alpha_;
  Buffer<char>& text_;
  double scale_;
  Contour contour_;
  std::uint32_t look_ = no_look;
  std::size_t pending_ = 0;  ///< Operators of the path that is not yet painted.
  Style::Paint paint_ = Style::Paint::stroke;
  std::optional<Color> stroke_;
  std::optional<Color> fill_;
  double width_ = -1;
  int current_alpha_ = 255;
};

}  // namespace

std::string pdf_color(Color color) {
  return number(color.red / 255.0, 3) + " " + number(color.green / 255.0, 3) + " " + number(color.blue / 255.0, 3);
}

std::string pdf_length(double px) { return number(px / px_per_pt, 3); }

std::string pdf_setup(const layout::Scene& scene, PdfAlpha alpha) {
  const Page& page = scene.page;
  std::string text(pdf_round_ends);
  const std::string rectangle = fmt::format("0 0 {} {} re\n", pdf_length(page.width), pdf_length(page.height));
  if (scene.clip) text += rectangle + "W n\n";
  if (!page.background) return text;
  const bool translucent = alpha == PdfAlpha::named && page.background->alpha < 255;
  return text + fmt::format("q\n{}{} rg\n{}f\nQ\n", translucent ? fmt::format("/A{} gs\n", page.background->alpha) : "",
                            pdf_color(*page.background), rectangle);
}

void pdf_paths(const layout::Scene& scene, const layout::Paths& batch, PdfAlpha alpha, Buffer<char>& text) {
  ContentStream(scene, alpha, text).write(batch);
}

void add_pdf_alphas(const layout::Scene& scene, const layout::Paths& batch, std::bitset<256>& alphas) {
  for (const layout::Look& look : batch.looks) {
    alphas.set(look.style.color.alpha);
    if (look.stamp < 0) continue;
    for (const ShapePart& part : scene.stamps[look.stamp].parts) alphas.set(color_of(part, look.style.color).alpha);
  }
}

}  // namespace frond::exporting
