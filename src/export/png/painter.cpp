// The painter's algorithm, in horizontal bands. The rows that a batch touches are cut into bands, and a thread paints
// all coats of one band in order. The bands follow from the batch alone, so the pixels cannot depend on the threads.
// A coat that crosses a border is outlined once for each band.
#include "export/png/painter.hpp"

#include <algorithm>
#include <vector>

#include "base/curves.hpp"
#include "base/fail.hpp"
#include "base/parallel.hpp"
#include "derive/limits.hpp"
#include "export/png/coats.hpp"
#include "export/png/rasteriser.hpp"
#include "layout/figure.hpp"
#include "layout/layer.hpp"

namespace frond::exporting {
namespace {

/// How far a flattened curve may lie from the true one, in pixels.
constexpr double curve_tolerance = 0.1;

class BandPainter {
 public:
  BandPainter(const layout::Paths& batch, const PageInImage& page, const Options& options, Image& image)
      : batch_(batch), page_(page), options_(options), image_(image) {}

  /// A coat with too many cells is painted in two halves, so that their memory stays bounded.
  void paint(const Coat& coat, const Window& band) {
    constexpr std::size_t usual_cells = 250'000;  // 6 MB.
    const Window window = band.within(page_(coat.box));
    if (window.empty()) return;
    const bool one_row = window.height() == 1;
    const std::size_t most_cells =
        one_row ? std::max<std::size_t>(usual_cells, layout::most_points_held(options_)) : usual_cells;
    // The sides of a hairline are so close that they need the finer grid too.
    const bool hairline = coat.style.paint == Style::Paint::stroke && coat.style.width * page_.scale < 0.5;
    rasteriser_.start(window, coat.overlaps || hairline, most_cells);
    for (const Path& path : coat.paths) {
      check_cancelled(options_);
      add(coat, batch_.points_of(path));
      if (rasteriser_.overflowed()) break;
    }
    if (!rasteriser_.overflowed()) return rasteriser_.paint(coat.style, image_);
    if (one_row) {
      derive::refuse_stored("the edges of a stroke or a fill in one row of pixels are held in memory, and number",
                            static_cast<double>(most_cells + 1), derive::Known::at_least, options_);
    }
    const int middle = window.top + window.height() / 2;
    paint(coat, window.rows(window.top, middle));
    paint(coat, window.rows(middle, window.bottom));
  }

 private:
  void add(const Coat& coat, std::span<const Point> points) {
    if (coat.part != nullptr) return add_stamp(coat, page_(points[0]), page_(points[1]));
    mapped_.resize(points.size());
    std::transform(points.begin(), points.end(), mapped_.begin(), [&](Point p) { return page_(p); });
    if (coat.curved) return add_outline(coat, flatten_chain(mapped_, curve_tolerance), page_.scale);
    add_outline(coat, mapped_, page_.scale);
  }

  void add_stamp(const Coat& coat, Point origin, Point tip) {
    for (const Contour& contour : coat.part->contours) {
      add_outline(coat, flatten(contour, Affine::along(origin, tip), curve_tolerance, contour.closed),
                  distance(origin, tip));
    }
  }

  /// `unit` is the pixels in a unit of the coat's width.
  void add_outline(const Coat& coat, std::span<const Point> line, double unit) {
    if (coat.style.paint != Style::Paint::stroke) return rasteriser_.add_ring(line);
    rasteriser_.add_stroke(line, coat.style.width * unit);
  }

  const layout::Paths& batch_;
  const PageInImage& page_;
  const Options& options_;
  Image& image_;
  Rasteriser rasteriser_;
  Buffer<Point> mapped_;
};

/// Paints what lies in both the page's clip and the image, as if the batch had no layer.
void paint_coats(const layout::Paths& batch, const layout::Scene& scene, const PageInImage& page,
                 const Options& options, Image& image) {
  constexpr int least_band_rows = 64;
  constexpr int most_bands = 6;  // More would outline more coats twice.
  const std::vector<Coat> coats = coats_of(batch, scene);
  Box ink;
  for (const Coat& coat : coats) ink.add(coat.box);
  const Window touched = page.clip.rows(image.window().top, image.window().bottom).within(page(ink));
  if (touched.empty()) return;
  const int bands = std::clamp(touched.height() / least_band_rows, 1, most_bands);
  parallel_for(static_cast<std::size_t>(bands), thread_count(options), [&](std::size_t index) {
    const auto border = [&](std::size_t i) { return touched.top + touched.height() * static_cast<int>(i) / bands; };
    const Window band = touched.rows(border(index), border(index + 1));
    BandPainter painter(batch, page, options, image);
    for (const Coat& coat : coats) painter.paint(coat, band);
  });
}

/// The layer is painted out of sight a strip at a time, so that it needs no second image.
void paint_layer(const layout::LayeredPaths& layer, const layout::Scene& scene, const PageInImage& page,
                 const Options& options, Image& image) {
  constexpr int strip_pixels = 2'000'000;
  const int rows = std::max(1, strip_pixels / page.clip.width());
  for (int top = page.clip.top; top < page.clip.bottom; top += rows) {
    const auto painted = [&](const layout::Paths& paths) {
      Image strip(page.clip.rows(top, top + rows));
      paint_coats(paths, scene, page, options, strip);
      return strip;
    };
    const Image colors = painted(layer.colors);
    layer.mask.paths.empty() ? image.lay(colors, layer.alpha) : image.lay(colors, painted(layer.mask));
  }
}

}  // namespace

void paint_batch(const layout::Paths& batch, const layout::Scene& scene, const PageInImage& page,
                 const Options& options, Image& image) {
  if (page.clip.empty()) return;
  if (!layout::has_layer(batch)) return paint_coats(batch, scene, page, options, image);
  const layout::LayeredPaths split = layout::split_at_layer(batch, scene.page);
  paint_coats(split.below, scene, page, options, image);
  paint_layer(split, scene, page, options, image);
  paint_coats(split.above, scene, page, options, image);
}

}  // namespace frond::exporting
