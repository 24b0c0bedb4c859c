#include "derive/decomposition.hpp"

#include <fmt/format.h>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::derive {

void Nesting::refuse(const System& system) const {
  fail_at(system.place(system.rules[suspect_].site),
          fmt::format("this decomposition rule does not end: it still applies {} levels down", readable_count(deepest)),
          "give it a condition that stops it, move it above 'decomposition:', or use repeat(N: ...) for a long run");
}

}  // namespace frond::derive
