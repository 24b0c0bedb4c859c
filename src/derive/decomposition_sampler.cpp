#include "derive/decomposition_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/fail.hpp"

namespace frond::derive {
namespace {

// Of each kind in one level. Deep levels get fewer, so that following an endless rule to the deepest stays cheap.
constexpr std::size_t most_samples_of_a_level = 64;
constexpr std::size_t fewest_samples_of_a_level = 4;
constexpr std::size_t fully_sampled_levels = 64;
/// So many pending modules are gathered before they are resampled.
constexpr std::size_t most_pending = 16'384;
/// A decomposition that is past a limit is followed for so many modules, to learn its size or that it is endless.
constexpr std::uint64_t most_followed_past_limit = 5'000'000;
/// No walk gets this far, and it fits a copy's number.
constexpr double last_sampled_copy = 0x1p62;

}  // namespace

const DecompositionSampler::Result& DecompositionSampler::run(const Module& module, const double* values, Key key,
                                                              std::int32_t remaining) {
  result_.size = {};
  result_.pending.clear();
  result_.known = Known::exactly;
  result_.derived = 0;
  produced_ = 0;
  passed_limit_ = false;
  culprit_.reset();
  draws_ = key;
  remaining_ = remaining;
  below_.clear();
  below_.add({&module, key, 1}, values);
  for (std::size_t depth = 1; !below_.empty(); ++depth) {
    check_cancelled(options_);
    std::swap(level_, below_);
    below_.clear();
    const std::size_t quota = std::clamp(most_samples_of_a_level * fully_sampled_levels / depth,
                                         fewest_samples_of_a_level, most_samples_of_a_level);
    resample(level_, quota);
    const std::size_t most_copies = std::max(fewest_samples_of_a_level, quota / level_.samples().size());
    for (const Sample& sample : level_.samples()) replace(sample, level_.values_of(sample), most_copies);
    if (result_.pending.samples().size() > most_pending) resample(result_.pending, most_samples_of_a_level);
    if (passed_limit_ && !below_.empty() && result_.derived > most_followed_past_limit) {
      result_.known = Known::at_least;
      break;
    }
  }
  if (passed_limit_ && (result_.known == Known::at_least || too_large())) refuse();
  resample(result_.pending, most_samples_of_a_level);
  return result_;
}

void DecompositionSampler::replace(const Sample& sample, const double* values, std::size_t most_copies) {
  const grammar::Kind& kind = system_.kinds[sample.module->kind];
  grammar::Site site = sample.module->site;
  const std::size_t waiting = below_.samples().size();
  if (kind.repeat) {
    add_copies(sample, *kind.repeat, values, most_copies);
  } else {
    const Environment environment{values, sample.key, when_decomposing, &system_.statements};
    const Rule* rule = chooser_.choose(kind.decomposition, environment);
    if (rule == nullptr) return add_whole(sample, values);
    word_values_.resize(rule->successor.arguments);
    evaluate(system_, rule->successor, environment, word_values_.data());
    add_word(rule->successor, sample.key, sample.weight, sample.nesting.below(*rule, system_));
    site = rule->site;
  }
  if (passed_limit_) return;
  // A rule that leads to no further rule, such as A -> F beside A -> AA, is not what multiplies.
  if (!culprit_ || kind.repeat || below_.samples().size() > waiting) {
    culprit_ = site;
    culprit_repeats_ = kind.repeat.has_value();
  }
  passed_limit_ = too_large();
}

/// Takes one copy from each of some equal runs. If the copies cannot differ, one stands for all.
void DecompositionSampler::add_copies(const Sample& sample, const grammar::Repeat& repeat, const double* values,
                                      std::size_t most_copies) {
  const double copies = count_copies(*sample.module, values);
  const bool alike = !repeat.indexed && !system_.traits.random_rules;
  const auto runs = static_cast<std::size_t>(std::min(copies, alike ? 1 : static_cast<double>(most_copies)));
  if (runs == 0) return;
  const double run_size = copies / static_cast<double>(runs);
  if (!alike && run_size > 1) result_.known = Known::about;
  result_.size.visits += sample.weight * copies;
  word_values_.resize(repeat.body.arguments);
  for (std::size_t run = 0; run < runs; ++run) {
    const double within = run_size > 1 ? grammar::uniform(grammar::mix(++draws_)) : 0;
    const double copy =
        std::fmin((static_cast<double>(run) + within) * run_size, std::min(copies - 1, last_sampled_copy));
    const Key key = evaluate_copy(system_, *sample.module, repeat.body, values, sample.key,
                                  static_cast<std::uint64_t>(copy), word_values_.data());
    add_word(repeat.body, key, sample.weight * run_size, sample.nesting);
  }
}

/// Its values are in `word_values_`.
void DecompositionSampler::add_word(const grammar::Word& word, Key parent, double weight, Nesting nesting) {
  result_.derived += 1 + word.size;
  for (std::uint32_t i = 0; i < word.size; ++i) {
    const Module& module = system_.modules[word.first + i];
    const Sample sample{&module, grammar::child_key(parent, i), weight, nesting};
    const double* values = word_values_.data() + (module.first_argument - word.first_argument);
    result_.size.visits += weight;
    module.decomposes ? below_.add(sample, values) : add_whole(sample, values);
  }
}

void DecompositionSampler::add_whole(const Sample& sample, const double* values) {
  const Module& module = *sample.module;
  produced_ += sample.weight;
  if ((module.rewritable && remaining_ > 0) || (module.interpreted && remaining_ != interpreted))
    return result_.pending.add(sample, values);
  if (remaining_ != interpreted) result_.size.symbols += sample.weight;
  if (module.action == Action::draw) result_.size.segments += sample.weight;
  if (is_mark(module.action)) result_.size.marks += sample.weight;
}

void DecompositionSampler::resample(Population& population, std::size_t quota) {
  if (population.resample(quota, draws_)) result_.known = Known::about;
}

bool DecompositionSampler::is_past(double count, std::uint64_t limit) const {
  return count > (result_.known == Known::about ? estimate_slack : 1) * static_cast<double>(limit);
}

bool DecompositionSampler::too_large() const {
  return is_past(result_.size.visits, options_.max_symbols) ||
         (use_ == Use::drawn && is_past(result_.size.marks, options_.max_segments)) ||
         (use_ == Use::stored && is_past(produced_, options_.max_word));
}

void DecompositionSampler::refuse() const {
  const Culprit culprit{system_.place(culprit_.value_or(grammar::Site{})), culprit_repeats_};
  if (use_ == Use::drawn && is_past(result_.size.marks, options_.max_segments))
    refuse_at(culprit, "draw {} segments", result_.size.marks, result_.known, options_.max_segments, "--max-segments");
  if (use_ == Use::stored && is_past(produced_, options_.max_word)) {
    refuse_at(culprit, "add {} symbols to a word that is kept in memory", produced_, result_.known, options_.max_word,
              "--max-word");
  }
  refuse_at(culprit, "visit {} symbols", result_.size.visits, result_.known, options_.max_symbols, "--max-symbols");
}

}  // namespace frond::derive
