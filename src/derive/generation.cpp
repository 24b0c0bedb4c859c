#include "derive/generation.hpp"

namespace frond::derive {

Generation first_generation(const System& system) {
  Generation word;
  word.values.append(axiom_values(system));
  for (std::uint32_t i = 0; i < system.axiom.size; ++i) {
    const std::uint32_t module = system.axiom.first + i;
    word.modules.push_back({module, system.modules[module].first_argument - system.axiom.first_argument,
                            grammar::child_key(root_key(system), i)});
  }
  return word;
}

void drop_cut_branches(const System& system, Generation& word) {
  DerivedModule* kept = word.modules.data();
  Cut cut;
  for (const DerivedModule& derived : word.modules) {
    if (!cut.covers(system.modules[derived.module].action)) *kept++ = derived;
  }
  word.modules.keep_until(kept);
}

}  // namespace frond::derive
