#include "derive/walker.hpp"

#include <array>
#include <cassert>
#include <utility>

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

Walker Walker::over_axiom(const System& system, int steps, const Options& options) {
  assert(!system.traits.contexts && system.traits.balanced);
  static const Generation nothing;
  Walker walker(system, nothing, steps, true, false, nullptr, options);
  const Module* begin = system.modules.data() + system.axiom.first;
  walker.values_.append(axiom_values(system));
  walker.frames_.push_back(
      {begin, begin + system.axiom.size, begin, root_key(system), 0 - system.axiom.first_argument, 0, steps});
  return walker;
}

std::optional<Walker::Found> Walker::next(Size& counts) {
  while (!frames_.empty()) {
    Frame& frame = frames_.back();
    if (frame.next == frame.end) {
      values_.resize(frame.floor);
      frames_.pop_back();
      continue;
    }
    const Module& module = *frame.next++;
    Frame inner{};
    const bool is_cut = module.action == Action::cut && frame.remaining > 0;
    const bool expanded =
        !is_cut && expand(module, values_of(frame, module), key_of(frame, module), frame.remaining, inner);
    counts.visits += static_cast<double>(1 + std::exchange(visits_, 0));
    counts.symbols += static_cast<double>(std::exchange(symbols_, 0)) + (!expanded && frame.remaining != interpreted);
    if (counts.visits > static_cast<double>(options_->max_symbols))
      refuse_symbols(counts.visits, Known::at_least, *options_);
    if (!expanded) return Found{&module, values_of(frame, module), key_of(frame, module)};
    check_limits();
    frames_.push_back(inner);
  }
  return std::nullopt;
}

Walker Walker::split_branch() {
  Frame& frame = frames_.back();
  const Module& opening = frame.next[-1];
  assert(opening.action == Action::push && (&opening)[opening.to_close].action == Action::pop);
  Walker inner(*system_, *start_, steps_, true, false, nullptr, *options_);
  inner.values_.append({values_.data() + frame.floor, values_.end()});
  inner.frames_.push_back({frame.next, &opening + opening.to_close, frame.begin, frame.key, frame.values - frame.floor,
                           0, frame.remaining});
  frame.next += opening.to_close;
  return inner;
}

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
