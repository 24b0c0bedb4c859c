// A weighted sample of modules, which stratified resampling keeps small.
#pragma once

#include <cstdint>
#include <vector>

#include "derive/decomposition.hpp"

namespace frond::derive {

/// A module that stands for `weight` like it.
struct Sample {
  const Module* module;
  Key key;
  double weight;
  Nesting nesting{};
  std::size_t values = 0;  ///< Where its parameters start in its population.
};

class Population {
 public:
  const std::vector<Sample>& samples() const { return samples_; }
  bool empty() const { return samples_.empty(); }
  const double* values_of(const Sample& sample) const { return values_.data() + sample.values; }

  void add(Sample sample, const double* values) {
    sample.values = values_.size();
    samples_.push_back(sample);
    values_.insert(values_.end(), values, values + sample.module->arity);
  }

  void clear() {
    samples_.clear();
    values_.clear();
  }

  /// Keeps at most `quota` of each kind, so that a rare kind is never lost among common ones. Each that is kept is
  /// drawn by weight from a run of neighbours, and takes the weight of the run. `draws` numbers the random draws.
  /// Gives whether any were merged.
  bool resample(std::size_t quota, std::uint64_t& draws);

 private:
  std::vector<Sample> samples_;
  std::vector<double> values_;
};

}  // namespace frond::derive
