#include "derive/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/fail.hpp"

namespace frond::derive {
namespace {

// These bound the work of one generation.
constexpr std::size_t modules_per_generation = 100'000;
constexpr std::size_t most_samples_of_a_kind = 256;
// These bound the size of `Forecast::work`.
constexpr int most_listed_depths = 128;
constexpr std::size_t most_listed_entries = 1'000'000;
/// A derivation that is twice past the limit is sampled on only for so many modules, to name its size in the refusal.
constexpr std::uint64_t most_derived_past_limit = 10'000'000;

class Sampler {
 public:
  Sampler(const System& system, const Options& options) : system_(system), options_(options), chooser_(system) {
    std::size_t per_round = 1;
    for (const Rule& rule : system.rules) per_round += rule.successor.size;
    quota_ = std::clamp<std::size_t>(modules_per_generation / per_round, 1, most_samples_of_a_kind);
  }

  Forecast run(int iterations) {
    const auto depths_that_fit = static_cast<int>(most_listed_entries / (system_.kinds.size() + 1));
    const int listed = std::min({iterations, most_listed_depths, depths_that_fit});
    std::vector<Census> censuses(static_cast<std::size_t>(listed) + 1);
    add_word(system_.axiom, axiom_values(system_), root_key(system_), 1);
    for (int generation = 0; generation < iterations && !next_.empty(); ++generation) {
      check_cancelled(options_);
      const bool far_past_limit = result_.size.visits > 2 * static_cast<double>(options_.max_symbols);
      if (!std::isfinite(result_.size.visits) || (far_past_limit && derived_ > most_derived_past_limit)) {
        result_.known = Known::at_least;
        break;
      }
      const int remaining = iterations - generation;
      step(generation, remaining <= listed ? &censuses[remaining] : nullptr);
    }
    for (const Sample& sample : next_)
      count_final(*sample.module, next_values_.data() + sample.values, sample.key, sample.weight);
    list_work(censuses);
    return std::move(result_);
  }

 private:
  /// A module that may yet be rewritten, standing for `weight` like it.
  struct Sample {
    const Module* module;
    std::size_t values;
    Key key;
    double weight;
  };

  /// What the modules of one generation did.
  struct Census {
    std::map<std::uint32_t, double> present;  ///< By kind.
    std::map<const Rule*, double> fired;
  };

  void keep(const Module& module, const double* values, Key key, double weight) {
    next_.push_back({&module, next_values_.size(), key, weight});
    next_values_.insert(next_values_.end(), values, values + module.arity);
  }

  void add_word(const grammar::Word& word, const std::vector<double>& values, Key parent, double weight) {
    derived_ += word.size;
    result_.size.visits += weight * word.size;
    for (std::uint32_t i = 0; i < word.size; ++i) {
      const Module& module = system_.modules[word.first + i];
      const double* own = values.data() + (module.first_argument - word.first_argument);
      if (module.rewritable) {
        keep(module, own, grammar::child_key(parent, i), weight);
      } else {
        count_final(module, own, grammar::child_key(parent, i), weight);
      }
    }
  }

  /// Counts a module of the final word.
  void count_final(const Module& module, const double* values, Key key, double weight) {
    Size& size = result_.size;
    size.symbols += weight;
    const Rule* rule = nullptr;
    if (module.interpreted) {
      unless_cut([&] {
        rule = chooser_.choose(system_.kinds[module.kind].interpretation,
                               {values, key, when_drawing, &system_.statements});
      });
    }
    if (rule != nullptr) size.visits += weight * rule->successor.size;
    for (const Module& drawn : rule != nullptr ? system_.modules_of(rule->successor) : std::span(&module, 1)) {
      if (drawn.action == Action::draw) size.segments += weight;
      if (is_mark(drawn.action)) size.marks += weight;
    }
  }

  void step(int generation, Census* census) {
    const std::vector<Sample> samples = resample(std::exchange(next_, {}));
    const std::vector<double> values = std::exchange(next_values_, {});
    for (const Sample& sample : samples) {
      const Environment environment{values.data() + sample.values, sample.key, static_cast<std::uint32_t>(generation),
                                    &system_.statements};
      unless_cut([&] { rewrite(sample, environment, census); });
    }
  }

  void rewrite(const Sample& sample, const Environment& environment, Census* census) {
    const grammar::Choices& choices = system_.kinds[sample.module->kind].rewriting;
    const Rule* rule = chooser_.choose(choices, environment);
    if (census != nullptr) census->present[sample.module->kind] += sample.weight;
    if (rule != nullptr) {
      if (census != nullptr) census->fired[rule] += sample.weight;
      successor_.resize(rule->successor.arguments);
      evaluate(system_, rule->successor, environment, successor_.data());
      add_word(rule->successor, successor_, sample.key, sample.weight);
    } else if (choices.retried) {
      ++derived_;
      result_.size.visits += sample.weight;
      keep(*sample.module, environment.parameters, sample.key, sample.weight);
    } else {
      count_final(*sample.module, environment.parameters, sample.key, sample.weight);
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

  /// Keeps at most the quota of each kind, so that a rare kind is never lost among common ones. Each that is kept is
  /// drawn by weight from a run of neighbours, and takes the weight of the run.
  std::vector<Sample> resample(std::vector<Sample> samples) {
    if (samples.size() <= quota_) return samples;
    const auto by_kind = [](const Sample& a, const Sample& b) { return a.module->kind < b.module->kind; };
    std::stable_sort(samples.begin(), samples.end(), by_kind);
    std::vector<Sample> kept;
    for (auto first = samples.begin(); first != samples.end();) {
      const auto last = std::upper_bound(first, samples.end(), *first, by_kind);
      const auto count = static_cast<std::size_t>(last - first);
      if (count > quota_) result_.known = Known::about;
      const std::size_t runs = std::min(count, quota_);
      for (std::size_t run = 0; run < runs; ++run) {
        Sample chosen = *first;
        double weight = 0;
        for (std::size_t i = run * count / runs; i < (run + 1) * count / runs; ++i) {
          const Sample& sample = first[static_cast<std::ptrdiff_t>(i)];
          weight += sample.weight;
          if (grammar::uniform(grammar::mix(++draws_)) * weight <= sample.weight) chosen = sample;
        }
        chosen.weight = weight;
        kept.push_back(chosen);
      }
      first = last;
    }
    return kept;
  }

  void list_work(const std::vector<Census>& censuses) {
    std::vector<std::vector<float>>& work = result_.work;
    work.assign(censuses.size(), std::vector<float>(system_.kinds.size(), 1));
    for (std::size_t remaining = 1; remaining < censuses.size(); ++remaining) {
      for (const auto& [rule, weight] : censuses[remaining].fired) {
        const std::uint32_t kind = rule->head[0].kind;
        double below = 0;
        for (const Module& module : system_.modules_of(rule->successor)) below += work[remaining - 1][module.kind];
        const double more = below * weight / censuses[remaining].present.at(kind);
        work[remaining][kind] += static_cast<float>(more < Forecast::large_work ? more : Forecast::large_work);
      }
    }
  }

  const System& system_;
  const Options& options_;
  Chooser chooser_;
  std::size_t quota_;
  std::vector<Sample> next_;
  std::vector<double> next_values_;
  std::vector<double> successor_;
  std::uint64_t derived_ = 0;
  std::uint64_t draws_ = 0;
  Forecast result_;
};

}  // namespace

Forecast forecast(const System& system, int iterations, const Options& options) {
  return Sampler(system, options).run(iterations);
}

}  // namespace frond::derive
