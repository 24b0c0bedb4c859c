// A whole word in memory, for rules that must see their neighbours.
#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "derive/choice.hpp"

namespace frond::derive {

/// A derived module.
struct DerivedModule {
  std::uint32_t module;  ///< Index into System::modules.
  std::uint32_t values;  ///< Where its parameters start in Generation::values.
  Key key;
};

struct Generation {
  Buffer<DerivedModule> modules;
  Buffer<double> values;
};

Generation first_generation(const System& system);

/// Tells, module by module, what lies between a `%` and the end of its branch.
class Cut {
 public:
  bool active() const { return open_ > 0; }

  bool covers(Action action) {
    if (active() ? action == Action::push : action == Action::cut) {
      ++open_;
    } else if (active() && action == Action::pop) {
      --open_;
    }
    return active();
  }

 private:
  std::size_t open_ = 0;  ///< How many brackets must close before the cut ends.
};

/// Drops each `%` and the rest of its branch.
void drop_cut_branches(const System& system, Generation& word);

}  // namespace frond::derive
