#include "derive/walker.hpp"

#include <array>
#include <bit>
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
/// A walk looks ahead into its decompositions after so many checkpoints, and again each time that their number doubles.
constexpr std::uint64_t checkpoints_before_looking = 32;
/// The search for a number of iterations must first get to drop a stored word as too long, which is no error.
constexpr std::uint64_t checkpoints_before_looking_if_stored = 512;

}  // namespace

Walker::Walker(const System& system, const Generation& start, int steps, bool drawing, bool pieces,
               const Forecast* forecast, const Options& options)
    : system_(&system),
      start_(&start),
      forecast_(forecast),
      options_(&options),
      steps_(steps),
      drawing_(drawing),
      interprets_(drawing && system.has_rules(Section::interpretation)),
      cuts_(system.traits.has(Action::cut)),
      decomposes_(system.traits.decomposes || (drawing && system.traits.drawn_repeats)),
      use_(drawing ? Use::drawn : Use::passed),
      skips_branches_(system.traits.balanced && system.traits.polygons_nested),
      piece_(pieces ? work_per_piece : infinity),
      grain_(piece_ / grains_per_piece),
      chooser_(system),
      end_of_start_(start.modules.size()) {}

Walker Walker::decomposing(const System& system, const Generation& word, std::size_t begin, std::size_t end,
                           const Options& options) {
  assert(begin <= end && end <= word.modules.size());
  Walker walker(system, word, 0, false, false, nullptr, options);
  walker.next_start_ = begin;
  walker.end_of_start_ = end;
  walker.use_ = Use::stored;
  return walker;
}

Walker Walker::over_axiom(const System& system, int steps, const Options& options) {
  assert(!system.traits.contexts && system.traits.balanced);
  static const Generation nothing;
  Walker walker(system, nothing, steps, true, false, nullptr, options);
  const Module* begin = system.modules.data() + system.axiom.first;
  walker.values_.append(axiom_values(system));
  walker.frames_.push_back(
      {begin, begin + system.axiom.size, begin, root_key(system), 0 - system.axiom.first_argument, 0, steps, false});
  return walker;
}

std::optional<Walker::Found> Walker::next(Size& counts) {
  while (!frames_.empty()) {
    Frame& frame = frames_.back();
    if (frame.next == frame.end) {
      if (frame.opened && start_next_copy(frame)) {
        ++visits_;
        check_limits();
        continue;
      }
      values_.resize(frame.floor);
      frames_.pop_back();
      continue;
    }
    const Module& module = *frame.next++;
    Frame inner{};
    const bool is_cut = module.action == Action::cut && frame.remaining > 0;
    const double* values = values_of(frame, module);
    const LazyKey key = key_of(frame, module);
    const bool decomposed = module.decomposes && decompose(module, values, key, frame.remaining, frame.opened, inner);
    // There is no forecast, and pruning must not hide a rule that never ends.
    if (decomposed && !frame.opened) look_ahead(opened_.back());
    const bool expanded = decomposed || (!is_cut && expand(module, values, key, frame.remaining, inner));
    counts.visits += static_cast<double>(1 + std::exchange(visits_, 0));
    counts.symbols += static_cast<double>(std::exchange(symbols_, 0)) + (!expanded && frame.remaining != interpreted);
    if (counts.visits > static_cast<double>(options_->max_symbols))
      refuse_symbols(counts.visits, Known::at_least, *options_);
    if (!expanded) return Found{&module, values, key};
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
                           0, frame.remaining, frame.opened});
  if (frame.opened) inner.opened_.push_back({.nesting = opened_.back().nesting});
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

/// No forecast covers a stored word, and a forecast may miss a rare module. This refuses what they let through long
/// before the walk reaches a limit.
void Walker::look_ahead_at_times() {
  const std::uint64_t first = use_ == Use::stored ? checkpoints_before_looking_if_stored : checkpoints_before_looking;
  if (++checkpoints_ < first || !std::has_single_bit(checkpoints_)) return;
  for (const Opened& opened : opened_) {
    if (opened.outermost) look_ahead(opened);
  }
}

void Walker::look_ahead(const Opened& opened) const {
  DecompositionSampler(*system_, *options_, use_)
      .run(*opened.module, values_.data() + opened.floor, opened.key, opened.remaining);
}

bool Walker::decompose(const Module& module, const double* values, LazyKey lazy, std::int32_t remaining, bool nested,
                       Frame& frame) {
  const grammar::Kind& kind = system_->kinds[module.kind];
  // Making room may move the parameters, which are on the same stack.
  std::array<double, grammar::most_parameters> parameters;
  for (std::uint32_t i = 0; i < module.arity; ++i) parameters[i] = values[i];
  const Environment environment{parameters.data(), lazy(), when_decomposing, &system_->statements};
  const Rule* rule = kind.repeat ? nullptr : chooser_.choose(kind.decomposition, environment);
  if (!kind.repeat && rule == nullptr) return false;

  const grammar::Word& word = kind.repeat ? kind.repeat->body : rule->successor;
  const auto floor = static_cast<std::uint32_t>(values_.size());
  values_.resize(values_.size() + module.arity + word.arguments);
  double* kept = values_.data() + floor;
  for (std::uint32_t i = 0; i < module.arity; ++i) kept[i] = parameters[i];
  Opened opened{&module, environment.key, nested ? opened_.back().nesting : Nesting(), 0, 0, floor, remaining, !nested};
  const Module* begin = system_->modules.data() + word.first;
  frame = {begin, begin, begin, environment.key, floor + module.arity - word.first_argument, floor, remaining, true};
  if (rule == nullptr) {
    opened.copies = count_copies(module, kept);
  } else {
    opened.nesting = opened.nesting.below(*rule, *system_);
    evaluate(*system_, word, environment, kept + module.arity);
    frame.end += word.size;
  }
  opened_.push_back(opened);
  return true;
}

bool Walker::start_next_copy(Frame& frame) {
  Opened& opened = opened_.back();
  if (static_cast<double>(opened.next_copy) >= opened.copies) {
    opened_.pop_back();
    return false;
  }
  const Module& repeat = *opened.module;
  const std::optional<grammar::Repeat>& copied = system_->kinds[repeat.kind].repeat;
  assert(copied && opened.floor == frame.floor);
  double* kept = values_.data() + frame.floor;
  frame.key = evaluate_copy(*system_, repeat, copied->body, kept, opened.key, opened.next_copy++, kept + repeat.arity);
  frame.next = frame.begin;
  frame.end = frame.begin + copied->body.size;
  return true;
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
