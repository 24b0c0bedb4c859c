// Whatever frond prints must read back the same.
#pragma once

#include "frond/frond.hpp"

namespace frond::fuzz {

/// Prints the grammar and reads it as a saved file, with no dialect named. The print and the word must be the same.
void check_round_trip(const Grammar& grammar);

}  // namespace frond::fuzz
