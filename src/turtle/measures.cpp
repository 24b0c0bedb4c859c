// The first pass of the general route: the turtle walks the whole word, and only bounds and counts are kept.
#include "turtle/measures.hpp"

#include <algorithm>

#include "turtle/measuring_canvas.hpp"
#include "turtle/trace.hpp"

namespace frond::turtle {
namespace {

void append(Measures& all, const Measures& piece) {
  all.segments_before.push_back(all.size.segments);
  all.size += piece.size;
  all.bounds.add(piece.bounds);
  for (const auto& [width, box] : piece.extents) all.extents[width].add(box);
  all.steps.add(piece.steps);
  all.depths.add(piece.depths);
  all.relative_widths.add(piece.relative_widths);
  all.absolute_widths.add(piece.absolute_widths);
  all.points += piece.points;
}

}  // namespace

Measures measure(derive::Derivation& derivation, const Commands& commands, const Options& options,
                 double progress_share) {
  Measures all;
  trace<Measures>(
      derivation, commands, options,
      [&](auto& tracer, Measures& piece, const Flush& /*flush*/) {
        MeasuringCanvas canvas(commands.system, options);
        tracer.draw(canvas);
        piece = canvas.finish(static_cast<double>(tracer.walker().symbols()),
                              static_cast<double>(tracer.walker().visits()));
      },
      [&](const Measures& piece) {
        append(all, piece);
        const double done = std::min(1.0, all.size.visits / derivation.expected_visits());
        const derive::Known known = done < 1 ? derive::Known::about : derive::Known::at_least;
        if (all.size.marks > static_cast<double>(options.max_segments))
          derive::refuse_segments(all.size.marks / done, known, options);
        if (all.size.visits > static_cast<double>(options.max_symbols))
          derive::refuse_symbols(all.size.visits / done, known, options);
        if (options.on_progress) options.on_progress(done * progress_share);
      });
  return all;
}

}  // namespace frond::turtle
