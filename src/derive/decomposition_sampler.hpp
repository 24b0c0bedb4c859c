// How much one module decomposes into, from a bounded sample of each level and of the copies of each repeat.
//
// The method is that of the forecast, with levels for generations. The cost follows the depth, and not the size, so a
// decomposition that is endless or past the limits is refused at once, at its rule or repeat. The samples are real
// modules, so a fault that they meet is real too.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "derive/graph.hpp"
#include "derive/limits.hpp"
#include "derive/sample.hpp"

namespace frond::derive {

/// The limit that a walk must keep beside `--max-symbols`: `--max-segments` if all of it is drawn, and `--max-word` if
/// it is stored.
enum class Use { passed, drawn, stored };

class DecompositionSampler {
 public:
  struct Result {
    Size size;           ///< Its visits are all those below the module. The rest is of the modules that are finished.
    Population pending;  ///< The others, which a rewriting or interpretation rule may yet replace.
    Known known = Known::exactly;
    std::uint64_t derived = 0;  ///< How many modules the sampling itself made.
  };

  DecompositionSampler(const System& system, const Options& options, Use use)
      : system_(system), options_(options), use_(use), chooser_(system) {}

  /// `remaining` is the number of steps after this one, or `interpreted`. The result lasts until the next call.
  const Result& run(const Module& module, const double* values, Key key, std::int32_t remaining);

 private:
  void replace(const Sample& sample, const double* values, std::size_t most_copies);
  void add_copies(const Sample& sample, const grammar::Repeat& repeat, const double* values, std::size_t most_copies);
  void add_word(const grammar::Word& word, Key parent, double weight, Nesting nesting);
  void add_whole(const Sample& sample, const double* values);
  void resample(Population& population, std::size_t quota);
  bool is_past(double count, std::uint64_t limit) const;
  bool too_large() const;
  [[noreturn]] void refuse() const;

  const System& system_;
  const Options& options_;
  Use use_;
  Chooser chooser_;
  Population level_;
  Population below_;
  std::vector<double> word_values_;
  std::uint64_t draws_ = 0;
  std::int32_t remaining_ = 0;
  double produced_ = 0;  ///< Modules that decompose no further.
  bool passed_limit_ = false;
  /// The last rule or repeat that multiplied the modules before then.
  std::optional<grammar::Site> culprit_;
  bool culprit_repeats_ = false;
  Result result_;
};

}  // namespace frond::derive
