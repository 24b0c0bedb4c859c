// From a grammar to its tree.
#pragma once

#include "branch/tree.hpp"
#include "derive/derivation.hpp"
#include "turtle/measures.hpp"

namespace frond::branch {

/// Whether any setting needs the drawing as a tree.
bool needs_tree(const grammar::System& system);

/// Tests hold the search that derives only what survives to the plain method, by asking for that.
enum class Search { fastest, whole_word };

/// The pruned tree, with its joints, the stamps of `tips` and the colours of `color-by: distance`.
Tree grow(derive::Derivation& derivation, const turtle::Commands& commands, const Options& options,
          Search search = Search::fastest);

/// Of its marks as the turtle drew them, before any limb is shaped.
turtle::Measures measure(const Tree& tree, const grammar::System& system, const Options& options);

}  // namespace frond::branch
