// Which grammars the table can hold: an allow-list of the turtle's actions. All others take the general route.
#pragma once

#include "turtle/commands.hpp"

namespace frond::turtle {

/// Whether equal subtrees of the derivation draw one flat shape wherever they stand, but for a turn, a mirror, a scale
/// and a change of ink.
bool has_fixed_shapes(const Commands& commands);

}  // namespace frond::turtle
