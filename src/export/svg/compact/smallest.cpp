// Trial encoding: each candidate is written to a counter, and the smallest is then written out. A trial stops once it
// is no smaller than the best so far, so a small instanced file makes the others cheap. The drawing is streamed again
// for each trial, and is never held.
#include "export/svg/compact/smallest.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <exception>
#include <functional>
#include <vector>

#include "base/number.hpp"
#include "export/svg/compact/documents.hpp"
#include "export/svg/flat.hpp"
#include "export/svg/limits.hpp"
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

using Candidate = std::function<void(io::Output&)>;

const Candidate& smallest(const std::vector<Candidate>& candidates) {
  assert(!candidates.empty());
  const Candidate* best = candidates.data();
  std::uint64_t to_beat = ~0ULL;
  for (const Candidate& candidate : candidates) {
    try {
      ByteCounter counter(to_beat);
      candidate(counter);
      to_beat = counter.size;
      best = &candidate;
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

/// In px: the largest of 1, 2 or 5 times a power of ten that is too small to show. With `--precision` it is the last
/// decimal asked for.
double coarsest_unit(const layout::Figure& figure, const layout::Fit& fit) {
  constexpr double units_per_page = 8000;  // A few ticks of error then stay under a thousandth of the page.
  constexpr double units_per_step = 8;     // The finest steps keep their directions.
  constexpr double step_per_detail = 0.4;  // About the shortest step that `--detail` leaves.
  constexpr double rounding_allowance = 1.001;
  double unit = 1 / ticks_per_unit(fit.scene.decimals);
  if (figure.options.precision) return unit;

  const Page& page = fit.scene.page;
  const double step =
      std::max(figure.measures.steps.fine() * fit.widths.per_unit, figure.options.detail * step_per_detail);
  const double wanted = std::min(std::max(page.width, page.height) / units_per_page, step / units_per_step);
  for (double decade = unit; decade <= wanted; decade *= 10) {
    for (const double multiple : {1, 2, 5}) {
      if (decade * multiple <= wanted * rounding_allowance) unit = decade * multiple;
    }
  }
  return unit;
}

/// The decimals of a px that are at least as fine as `unit`.
int decimals_for(double unit) {
  constexpr double rounding_error = 1e-9;  // It must not add a decimal to an exact power of ten.
  return std::max(0, static_cast<int>(std::ceil(-std::log10(unit) - rounding_error)));
}

}  // namespace

CompactEncoding compact_encoding(const layout::Figure& figure, const layout::Fit& fit, double pictures) {
  // In ticks. Half a tick is plain rounding, as `--precision` promises. With over one, corrections are rare.
  const double max_drift = figure.options.precision ? 0.5 : 1.2;
  const derive::Size& size = figure.measures.size;
  const double stamps = fit.scene.stamps.empty() ? 0 : size.marks - size.segments;
  return {.grid = {.unit = coarsest_unit(figure, fit), .decimals = 0, .max_drift = max_drift},
          .stamps_by_use = stamps > 0 && stamps * pictures <= most_stamp_uses,
          .width = usual_width(figure, fit)};
}

void write_compact(layout::Figure& figure, const layout::Fit& fit, const SvgFrame& frame, io::Output& out) {
  std::vector<Candidate> candidates;
  const auto add_streamed = [&](CompactEncoding encoding) {
    candidates.emplace_back(
        [&, encoding](io::Output& to) { layout::stream(figure, fit, *compact_svg_writer(to, frame, encoding)); });
  };
  const CompactEncoding whole = compact_encoding(figure, fit);
  if (const std::vector<web::Motif> motifs = web::motifs_of(figure, fit); !motifs.empty()) {
    candidates.emplace_back(
        [text = instanced_svg(fit.scene, motifs, frame, whole)](io::Output& to) { to.write(text); });
  }
  add_streamed(whole);
  // A few points do not repay the transform that whole numbers need, nor a few stamps their definition.
  constexpr double few_marks = 2000;
  if (fit.scene.marks < few_marks) {
    const SvgGrid in_px{.unit = 1, .decimals = decimals_for(whole.grid.unit)};
    if (whole.stamps_by_use) add_streamed({.grid = in_px, .stamps_by_use = true, .width = whole.width});
    add_streamed({.grid = in_px, .stamps_by_use = false, .width = whole.width});
  }
  candidates.emplace_back([&](io::Output& to) { layout::stream(figure, fit, *svg_writer(to, frame)); });
  smallest(candidates)(out);
}

}  // namespace frond::exporting
