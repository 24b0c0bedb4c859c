#include "export/svg/compact/smallest.hpp"

#include <functional>

#include "base/number.hpp"
#include "export/svg/compact/documents.hpp"
#include "export/svg/flat.hpp"
#include "layout/routes/stream.hpp"

namespace frond::exporting {
namespace {

/// Counts bytes, and gives up at the size to beat: the flat form of a small instanced file can be gigabytes.
class ByteCounter final : public io::Output {
 public:
  struct TooLarge : std::exception {};

  explicit ByteCounter(std::uint64_t to_beat) : to_beat_(to_beat) {}

  void write(std::string_view bytes) override {
    size += bytes.size();
    if (size >= to_beat_) throw TooLarge();
  }

  std::uint64_t size = 0;

 private:
  std::uint64_t to_beat_;
};

using Encoding = std::function<void(io::Output&)>;

const Encoding& smallest(const std::vector<Encoding>& encodings) {
  const Encoding* best = encodings.data();
  std::uint64_t to_beat = ~0ULL;
  for (const Encoding& encoding : encodings) {
    try {
      ByteCounter scales(to_beat);
      encoding(scales);
      to_beat = scales.size;
      best = &encoding;
    } catch (const ByteCounter::TooLarge&) {
      continue;
    }
  }
  return *best;
}

/// The width of all lines if they have only one, and otherwise the plain one.
std::optional<double> usual_width(const layout::Figure& figure, const layout::Fit& fit) {
  const auto stroked = [](const Shape& shape) {
    return std::any_of(shape.parts.begin(), shape.parts.end(),
                       [](const ShapePart& part) { return part.paint == Style::Paint::stroke; });
  };
  const turtle::Measures& measures = figure.measures;
  if (measures.size.segments == 0 && std::none_of(fit.scene.stamps.begin(), fit.scene.stamps.end(), stroked))
    return std::nullopt;
  turtle::Range widths = measures.absolute_widths.times(fit.widths.per_unit);
  widths.add(measures.relative_widths.times(fit.widths.stroke));
  return widths.low == widths.high ? widths.low : fit.widths.stroke;
}

}  // namespace

CompactEncoding compact_encoding(const layout::Figure& figure, const layout::Fit& fit, double pictures) {
  // librsvg stops at 500,000 references, and browsers slow down well before.
  constexpr double most_stamps = 50'000;
  const derive::Size& size = figure.measures.size;
  const double stamps = fit.scene.stamps.empty() ? 0 : size.marks - size.segments;
  const Page& page = fit.scene.page;
  const double step = std::max(figure.measures.steps.fine() * fit.widths.per_unit, figure.options.detail * 0.4);
  const double wanted = figure.options.precision ? 0 : std::min(std::max(page.width, page.height) / 8000, step / 8);
  double unit = 1 / ticks_per_unit(fit.scene.decimals);
  for (double decade = unit; decade <= wanted; decade *= 10) {
    for (const double multiple : {1, 2, 5}) unit = decade * multiple <= wanted * 1.001 ? decade * multiple : unit;
  }
  return {.grid = {unit, 0, figure.options.precision ? 0.5 : 1.2},
          .stamps_by_use = stamps > 0 && stamps * pictures <= most_stamps,
          .width = usual_width(figure, fit)};
}

void write_compact(layout::Figure& figure, const layout::Fit& fit, const SvgFrame& frame, io::Output& out) {
  const CompactEncoding whole = compact_encoding(figure, fit);
  const auto compact = [&](CompactEncoding encoding) {
    return [&, encoding](io::Output& to) { layout::stream(figure, fit, *compact_svg_writer(to, frame, encoding)); };
  };
  std::vector<Encoding> encodings;
  if (const std::vector<web::Motif> motifs = web::motifs_of(figure, fit); !motifs.empty()) {
    encodings.emplace_back([text = instanced_svg(fit.scene, motifs, frame, whole)](io::Output& to) { to.write(text); });
  }
  encodings.emplace_back(compact(whole));
  // A few points do not repay the transform that whole numbers need, nor a few stamps their definition.
  if (fit.scene.marks < 2000) {
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(whole.grid.unit) - 1e-9)));
    if (whole.stamps_by_use) encodings.emplace_back(compact({{1, decimals}, true, whole.width}));
    encodings.emplace_back(compact({{1, decimals}, false, whole.width}));
  }
  encodings.emplace_back([&](io::Output& to) { layout::stream(figure, fit, *svg_writer(to, frame)); });
  smallest(encodings)(out);
}

}  // namespace frond::exporting
