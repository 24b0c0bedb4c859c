#include "derive/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/fail.hpp"
#include "base/geometry.hpp"

namespace frond::derive {
namespace {

// These bound the work of one generation.
constexpr std::size_t modules_per_generation = 100'000;
constexpr std::size_t most_samples_of_a_kind = 256;
constexpr std::size_t fewest_samples_after_decomposing = 4;
// These bound the size of `Forecast::work`.
constexpr int most_listed_depths = 128;
constexpr std::size_t most_listed_entries = 1'000'000;
/// A derivation that is twice past the limit is sampled on only for so many modules, to name its size in the refusal.
constexpr std::uint64_t most_derived_past_limit = 10'000'000;

class Sampler {
 public:
  Sampler(const System& system, const Options& options, Use use)
      : system_(system), options_(options), chooser_(system), decompositions_(system, options, use) {
    std::size_t per_round = 1;
    for (const Rule& rule : system.rules) per_round += rule.successor.size;
    quota_ = std::clamp<std::size_t>(modules_per_generation / per_round, 1, most_samples_of_a_kind);
  }

  Forecast run(int iterations) {
    const auto depths_that_fit = static_cast<int>(most_listed_entries / (system_.kinds.size() + 1));
    const int listed = std::min({iterations, most_listed_depths, depths_that_fit});
    std::vector<Census> censuses(static_cast<std::size_t>(listed) + 1);
    remaining_ = iterations;
    add_word(system_.axiom, axiom_values(system_), root_key(system_), 1, nullptr);
    for (int generation = 0; generation < iterations && !next_.empty(); ++generation) {
      check_cancelled(options_);
      const bool far_past_limit = result_.size.visits > 2 * static_cast<double>(options_.max_symbols);
      if (!std::isfinite(result_.size.visits) || (far_past_limit && derived_ > most_derived_past_limit)) {
        result_.known = Known::at_least;
        break;
      }
      const int remaining = remaining_--;
      step(generation, remaining <= listed ? &censuses[remaining] : nullptr);
    }
    // Their interpretations may be costly to sample.
    if (system_.traits.drawn_repeats) resample(next_);
    for (const Sample& sample : next_.samples()) count_final(sample, next_.values_of(sample));
    list_work(censuses);
    return std::move(result_);
  }

 private:
  /// What the repeats and decomposition rules made of some modules, in sum.
  struct Yield {
    double visits = 0;
    std::map<std::uint32_t, double> pending;  ///< By kind.
  };

  /// What the modules of one generation did.
  struct Census {
    std::map<std::uint32_t, double> present;  ///< By kind.
    std::map<const Rule*, double> fired;
    std::map<std::uint32_t, Yield> yields;  ///< Of their successors, by their kind.
  };

  /// The modules of one kind whose interpretation has repeats.
  struct Drawn {
    double modules = 0;
    Yield yield;
  };

  void add_word(const grammar::Word& word, const std::vector<double>& values, Key parent, double weight, Yield* yield) {
    derived_ += word.size;
    result_.size.visits += weight * word.size;
    for (std::uint32_t i = 0; i < word.size; ++i) {
      const Sample sample{&system_.modules[word.first + i], grammar::child_key(parent, i), weight};
      const double* own = values.data() + (sample.module->first_argument - word.first_argument);
      sample.module->decomposes ? decompose(sample, own, remaining_, yield) : add_whole(sample, own);
    }
  }

  void add_whole(const Sample& sample, const double* values) {
    sample.module->rewritable ? next_.add(sample, values) : count_final(sample, values);
  }

  void decompose(const Sample& root, const double* values, std::int32_t remaining, Yield* yield) {
    if (!std::isfinite(result_.size.visits)) return;
    Population pending;  // A copy, as counting these may sample their interpretations.
    try {
      const DecompositionSampler::Result& made = decompositions_.run(*root.module, values, root.key, remaining);
      pending = made.pending;
      derived_ += made.derived;
      result_.size += made.size.times(root.weight);
      if (made.known == Known::about && result_.known == Known::exactly) result_.known = Known::about;
      if (yield != nullptr) yield->visits += made.size.visits * root.weight;
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::cancelled || !system_.traits.has(Action::cut)) throw;
      result_.size.visits = infinity;  // Only deriving shows whether a cut takes the module away first.
    }
    for (Sample sample : pending.samples()) {
      sample.weight *= root.weight;
      if (yield != nullptr) yield->pending[sample.module->kind] += sample.weight;
      add_whole(sample, pending.values_of(sample));
    }
  }

  /// Counts a module of the final word.
  void count_final(const Sample& sample, const double* values) {
    const Module& module = *sample.module;
    const Environment environment{values, sample.key, when_drawing, &system_.statements};
    Size& size = result_.size;
    size.symbols += sample.weight;
    const Rule* rule = nullptr;
    if (module.interpreted)
      unless_cut([&] { rule = chooser_.choose(system_.kinds[module.kind].interpretation, environment); });
    if (rule != nullptr) size.visits += sample.weight * rule->successor.size;
    for (const Module& drawn : rule != nullptr ? system_.modules_of(rule->successor) : std::span(&module, 1)) {
      if (drawn.action == Action::draw) size.segments += sample.weight;
      if (is_mark(drawn.action)) size.marks += sample.weight;
    }
    if (rule != nullptr && system_.traits.drawn_repeats)
      unless_cut([&] { count_drawn_repeats(sample, rule->successor, environment); });
  }

  void count_drawn_repeats(const Sample& sample, const grammar::Word& word, const Environment& environment) {
    std::vector<double> values(word.arguments);
    evaluate(system_, word, environment, values.data());
    const Key parent = key_for(sample.key, grammar::Purpose::interpretation);
    Drawn& drawn = drawn_[sample.module->kind];
    drawn.modules += sample.weight;
    for (std::uint32_t i = 0; i < word.size; ++i) {
      const Module& module = system_.modules[word.first + i];
      if (!module.decomposes) continue;
      decompose({&module, grammar::child_key(parent, i), sample.weight},
                values.data() + (module.first_argument - word.first_argument), interpreted, &drawn.yield);
    }
  }

  void step(int generation, Census* census) {
    Population population = std::exchange(next_, {});
    resample(population);
    const std::uint64_t derived_before = derived_;
    for (const Sample& sample : population.samples()) {
      const Environment environment{population.values_of(sample), sample.key, static_cast<std::uint32_t>(generation),
                                    &system_.statements};
      unless_cut([&] { rewrite(sample, environment, census); });
    }
    // The sizes of the successors did not tell what decomposing them would cost.
    const bool decomposes = system_.traits.decomposes || system_.traits.drawn_repeats;
    if (decomposes && derived_ - derived_before > modules_per_generation && quota_ > fewest_samples_after_decomposing)
      quota_ /= 2;
  }

  void rewrite(const Sample& sample, const Environment& environment, Census* census) {
    const std::uint32_t kind = sample.module->kind;
    const grammar::Choices& choices = system_.kinds[kind].rewriting;
    const Rule* rule = chooser_.choose(choices, environment);
    if (census != nullptr) census->present[kind] += sample.weight;
    if (rule != nullptr) {
      if (census != nullptr) census->fired[rule] += sample.weight;
      Yield* yield = census != nullptr && system_.traits.decomposes ? &census->yields[kind] : nullptr;
      successor_.resize(rule->successor.arguments);
      evaluate(system_, rule->successor, environment, successor_.data());
      add_word(rule->successor, successor_, sample.key, sample.weight, yield);
    } else if (choices.retried) {
      ++derived_;
      result_.size.visits += sample.weight;
      next_.add(sample, environment.parameters);
    } else {
      count_final(sample, environment.parameters);
    }
  }

  /// A sample may lie in a branch that is cut, where a fault such as a division by zero is never met. So with cuts, a
  /// sample that fails just ends. The walk reports the fault if it is real.
  template <typename Work>
  void unless_cut(const Work& work) const {
    try {
      work();
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::input || !system_.traits.has(Action::cut)) throw;
    }
  }

  void resample(Population& population) {
    if (population.resample(quota_, draws_) && result_.known == Known::exactly) result_.known = Known::about;
  }

  void list_work(const std::vector<Census>& censuses) {
    const auto bounded = [](double more) {
      return static_cast<float>(more < Forecast::large_work ? more : Forecast::large_work);
    };
    std::vector<float> own(system_.kinds.size(), 1);
    for (const auto& [kind, drawn] : drawn_) own[kind] += bounded(drawn.yield.visits / drawn.modules);
    std::vector<std::vector<float>>& work = result_.work;
    work.assign(censuses.size(), own);
    for (std::size_t remaining = 1; remaining < censuses.size(); ++remaining) {
      const Census& census = censuses[remaining];
      for (const auto& [rule, weight] : census.fired) {
        const std::uint32_t kind = rule->head[0].kind;
        double below = 0;
        for (const Module& module : system_.modules_of(rule->successor))
          below += module.decomposes ? 1 : work[remaining - 1][module.kind];
        work[remaining][kind] += bounded(below * weight / census.present.at(kind));
      }
      for (const auto& [kind, yield] : census.yields) {
        double below = yield.visits;
        for (const auto& [made, weight] : yield.pending) below += weight * (work[remaining - 1][made] - 1);
        work[remaining][kind] += bounded(below / census.present.at(kind));
      }
    }
  }

  const System& system_;
  const Options& options_;
  Chooser chooser_;
  DecompositionSampler decompositions_;
  std::size_t quota_;
  std::int32_t remaining_ = 0;  ///< The steps after the one that is being taken.
  Population next_;             ///< Modules that may yet be rewritten.
  std::vector<double> successor_;
  std::map<std::uint32_t, Drawn> drawn_;  ///< By kind.
  std::uint64_t derived_ = 0;
  std::uint64_t draws_ = 0;
  Forecast result_;
};

}  // namespace

Forecast forecast(const System& system, int iterations, const Options& options, Use use) {
  return Sampler(system, options, use).run(iterations);
}

}  // namespace frond::derive
