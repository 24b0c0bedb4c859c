#include "derive/derivation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/fail.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "derive/rewriter.hpp"

namespace frond::derive {
namespace {

struct SegmentCounter {
  std::size_t segments = 0;

  void visit(const Module& module, const double* /*values*/, LazyKey /*key*/) {
    segments += module.action == Action::draw ? 1 : 0;
  }
  static bool can_pause() { return true; }
  static void checkpoint() {}
};

constexpr std::size_t too_many_segments = 20'000;

/// It may stop once there are too many.
std::size_t count_segments(const System& system, const Generation& word, const Options& options) {
  SegmentCounter counter;
  Walker walker(system, word, 0, true, true, nullptr, options);
  for (double visits = 0; !walker.done() && counter.segments < too_many_segments;) {
    walker.advance<Visit::all>(counter);
    visits += static_cast<double>(walker.visits());
    if (visits > static_cast<double>(options.max_symbols)) refuse_symbols(visits, Known::at_least, options);
  }
  return counter.segments;
}

/// For a grammar that names no number: the most iterations that still draw at once, and fit in a small file.
int choose_iterations(const System& system, const Options& options) {
  constexpr int most_iterations = 30;
  constexpr std::uint64_t most_symbols = 999'999;
  if (!system.has_rules(Section::rewriting)) return 0;
  Rewriter rewriter(system, options);
  const bool axiom_fits = rewriter.decompose(most_symbols);
  // With repeats or decomposition, the first step that draws may be too large already. It is still the one to take.
  const bool bursts = system.traits.decomposes || system.traits.drawn_repeats;
  const bool blank_axiom = bursts && axiom_fits && count_segments(system, rewriter.word(), options) == 0;
  int iterations = 0;
  int inked = 0;
  for (; axiom_fits && iterations < most_iterations && rewriter.step(most_symbols); ++iterations) {
    const std::size_t segments = count_segments(system, rewriter.word(), options);
    if (segments >= too_many_segments) break;
    if (segments > 0) inked = iterations + 1;
  }
  // Some grammars draw only in every second generation.
  const bool only_lines = system.stamps.empty() && !system.traits.has(Action::open_polygon);
  if (only_lines && inked > 0) iterations = inked;
  if (blank_axiom && inked == 0 && iterations < most_iterations && (only_lines || iterations == 0)) ++iterations;
  note(options.on_message, {},
       fmt::format("using {} iteration{}; choose another number with -n", iterations, iterations == 1 ? "" : "s"));
  return iterations;
}

int settle_iterations(const System& system, const Options& options) {
  if (!system.settings.iterations) return choose_iterations(system, options);
  constexpr double most_in_an_int = 2e9;
  const double wanted = *system.settings.iterations;
  const double most = std::min(static_cast<double>(options.max_iterations), most_in_an_int);
  if (wanted > most) {
    fail(Error::Kind::limit,
         fmt::format("{} iterations are asked for, and the limit is {}", readable_count(wanted), readable_count(most)),
         "use fewer iterations (-n), or raise --max-iterations");
  }
  return static_cast<int>(wanted);
}

}  // namespace

Derivation::Derivation(const System& system, const Options& options)
    : system_(system),
      options_(options),
      iterations_(settle_iterations(system, options)),
      graph_(build_graph(system, iterations_)) {}

void Derivation::prepare(bool drawing) {
  const grammar::Traits& traits = system_.traits;
  const bool cuts = traits.has(Action::cut);
  if (!traits.contexts && !system_.settings.sequential && (!cuts || traits.balanced)) {
    forecast_ = derive::forecast(system_, iterations_, options_, drawing ? Use::drawn : Use::passed);
    if (graph_) forecast_ = {graph_->root().size, Known::exactly, std::move(forecast_.work)};
    const double slack = forecast_.known == Known::about ? estimate_slack : 1;
    const Size& size = forecast_.size;
    const bool marks_fit = !drawing || size.marks <= slack * static_cast<double>(options_.max_segments);
    if (marks_fit && size.visits <= slack * static_cast<double>(options_.max_symbols)) {
      start_ = first_generation(system_);
      steps_ = iterations_;
      return;
    }
    // Only deriving shows how much the cuts take away.
    if (!cuts && !marks_fit) refuse_segments(size.marks, forecast_.known, options_);
    if (!cuts) refuse_symbols(size.visits, forecast_.known, options_);
  }
  Rewriter rewriter(system_, options_);
  rewriter.run(iterations_);
  start_ = rewriter.take_word();
  const auto size = static_cast<double>(start_->modules.size());
  // The marks are a guess, which decides only whether the walk is cut into pieces.
  forecast_ = {.size = {.marks = size / 2, .visits = size}};
}

void Derivation::check_decompositions() const {
  if (system_.traits.decomposes || system_.traits.drawn_repeats)
    derive::forecast(system_, iterations_, options_, Use::drawn);
}

bool Derivation::in_pieces() const {
  constexpr double most_visits_in_one_piece = 1'000'000;  // A long word is worth threads even if it draws little.
  return forecast_.size.marks > most_marks_in_one_piece || forecast_.size.visits > most_visits_in_one_piece;
}

unsigned Derivation::threads() const { return in_pieces() ? thread_count(options_) : 1; }

Walker Derivation::walker(bool drawing) {
  if (!start_) prepare(drawing);
  return {system_, *start_, steps_, drawing, in_pieces(), &forecast_, options_};
}

}  // namespace frond::derive
