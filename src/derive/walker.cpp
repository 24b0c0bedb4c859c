#include "derive/walker.hpp"

#include <array>
#include <cassert>

#include "base/fail.hpp"
#include "base/geometry.hpp"

namespace frond::derive {
namespace {

/// In modules. Enough that handing a piece to a thread costs little beside it. Lines are broken where pieces end, so
/// a change here changes the bytes of large drawings.
constexpr double work_per_piece = 40'000;
/// A piece overshoots by at most one subtree that is not split, and so by a quarter.
constexpr double grains_per_piece = 4;
/// `Frame` indexes the values with 32 bits.
constexpr std::uint64_t most_values_held = 1U << 31U;

}  // namespace

Walker::Walker(const System& system, const Generation& start, int steps, bool drawing, bool pieces,
               const Forecast* forecast, const Options& options)
    : system_(&system),
      start_(&start),
      forecast_(forecast),
      options_(&options),
      steps_(steps),
      drawing_(drawing),
      interprets_(drawing && std::any_of(system.rules.begin(), system.rules.end(),
                                         [](const Rule& rule) { return rule.interpretation; })),
      cuts_(system.traits.has(Action::cut)),
      skips_branches_(system.traits.balanced && system.traits.polygons_nested),
      piece_(pieces ? work_per_piece : infinity),
      grain_(piece_ / grains_per_piece),
      chooser_(system) {}

void Walker::check_limits() const {
  check_cancelled(*options_);
  if (visits_ > options_->max_symbols) refuse_symbols(static_cast<double>(visits_), Known::at_least, *options_);
  if (values_.size() > std::min<std::uint64_t>(options_->max_word, most_values_held)) {
    refuse_stored("the parameters held in memory would number", static_cast<double>(values_.size()), Known::at_least,
                  *options_);
  }
}

/// For a module that no rule took at once: a later step may, if chance decides, or else an interpretation rule.
const Rule* Walker::choose_late(const Module& module, Environment& environment, std::int32_t remaining) {
  const grammar::Kind& kind = system_->kinds[module.kind];
  for (std::int32_t tries = kind.rewriting.retried ? remaining - 1 : 0; tries > 0; --tries) {
    ++environment.generation;
    ++visits_;
    if (const Rule* rule = chooser_.choose(kind.rewriting, environment)) return rule;
  }
  if (!module.interpreted || !drawing_ || remaining == interpreted) return nullptr;
  // What a cut hides is not interpreted, unless that might give the bracket or brace that ends it.
  if (hiding_.active() && skips_branches_) return nullptr;
  environment.generation = when_drawing;
  const Rule* rule = chooser_.choose(kind.interpretation, environment);
  if (rule != nullptr) ++symbols_;
  return rule;
}

void Walker::push_values(const grammar::Word& word, std::uint32_t arity, Environment environment) {
  // Making room may move the parameters, which are on the same stack.
  std::array<double, grammar::most_parameters> parameters;
  assert(arity <= parameters.size());
  for (std::uint32_t i = 0; i < arity; ++i) parameters[i] = environment.parameters[i];
  environment.parameters = parameters.data();
  double* values = values_.room(word.arguments);
  evaluate(*system_, word, environment, values);
  values_.keep_until(values + word.arguments);
}

}  // namespace frond::derive
