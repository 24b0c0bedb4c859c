// Refusing a plot that is too large to hold, before it is made.
#pragma once

#include <fmt/format.h>

#include <cmath>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::plot {

class PointBudget {
 public:
  explicit PointBudget(const Options& options) : options_(options) {}

  /// Throws when the points are too many, or the work is cancelled.
  void spend(double points) {
    check_cancelled(options_);
    spent_ += points;
    constexpr double symbols_per_point = 4;  // Planning a point takes the memory of several stored symbols.
    const double most = std::floor(static_cast<double>(options_.max_word) / symbols_per_point);
    if (spent_ <= most) return;
    fail(Error::Kind::limit, fmt::format("the plot has over {} points to plan", readable_count(most)),
         "use fewer iterations, a wider --pen-width or --hatch, or --passes off; or raise --max-word");
  }

 private:
  const Options& options_;
  double spent_ = 0;
};

}  // namespace frond::plot
