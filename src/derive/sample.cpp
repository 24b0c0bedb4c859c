#include "derive/sample.hpp"

#include <algorithm>
#include <utility>

namespace frond::derive {

bool Population::resample(std::size_t quota, std::uint64_t& draws) {
  if (samples_.size() <= quota) return false;
  const auto by_kind = [](const Sample& a, const Sample& b) { return a.module->kind < b.module->kind; };
  std::stable_sort(samples_.begin(), samples_.end(), by_kind);
  Population kept;
  for (auto first = samples_.begin(); first != samples_.end();) {
    const auto last = std::upper_bound(first, samples_.end(), *first, by_kind);
    const auto count = static_cast<std::size_t>(last - first);
    const std::size_t runs = std::min(count, quota);
    for (std::size_t run = 0; run < runs; ++run) {
      Sample chosen = *first;
      double weight = 0;
      for (std::size_t i = run * count / runs; i < (run + 1) * count / runs; ++i) {
        const Sample& sample = first[static_cast<std::ptrdiff_t>(i)];
        weight += sample.weight;
        if (grammar::uniform(grammar::mix(++draws)) * weight <= sample.weight) chosen = sample;
      }
      chosen.weight = weight;
      kept.add(chosen, values_of(chosen));
    }
    first = last;
  }
  const bool merged = kept.samples_.size() < samples_.size();
  *this = std::move(kept);
  return merged;
}

}  // namespace frond::derive
