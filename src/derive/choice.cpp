#include "derive/choice.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/fail.hpp"

namespace frond::derive {

std::vector<double> axiom_values(const System& system) {
  std::vector<double> values(system.axiom.arguments);
  evaluate(system, system.axiom, {nullptr, root_key(system), 0, &system.statements}, values.data());
  return values;
}

void Chooser::add_candidate(const Rule& rule, const Environment& environment) {
  const double weight = rule.weight ? (*rule.weight)(environment) : 1;
  const double sum = weight + (sums_.empty() ? 0 : sums_.back());
  if (weight < 0)
    fail_at(system_->place(rule.site), fmt::format("this rule's weight is {:g}, and cannot be negative", weight));
  if (!std::isfinite(sum)) fail_at(system_->place(rule.site), "the sum of the weights is infinite");
  found_.push_back(&rule);
  sums_.push_back(sum);
}

}  // namespace frond::derive
