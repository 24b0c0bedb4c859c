#include "layout/figure.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "branch/grow.hpp"
#include "branch/wood.hpp"

namespace frond::layout {
namespace {

/// The wood of one colour is one coat, but limbs overlap where the colour changes.
bool has_seams(const grammar::Settings& settings) {
  const std::vector<CssColor>& palette = settings.palette;
  return branch::shapes_limbs(settings) && settings.color_by != grammar::ColorBy::turtle && palette.size() > 1 &&
         std::any_of(palette.begin(), palette.end(), [](const CssColor& one) { return one.color.alpha < 255; });
}

}  // namespace

Figure::Figure(const grammar::System& grammar, const Options& run, Route route)
    : system(grammar), options(run), derivation(grammar, run), commands(grammar) {
  if (!system.settings.angle && system.traits.bare_turn) {
    warn(options.on_message, system.place(*system.traits.bare_turn), "no angle is set, so this turn is 90 degrees",
         "add a line such as 'angle: 25', or pass --angle");
  }
  if (has_seams(system.settings)) {
    warn(options.on_message, {}, "a tree of several translucent colours is darker where they meet",
         "use opaque colours, or one translucent stroke");
  }
  if (branch::needs_tree(system)) {
    const branch::Search search = route == Route::fastest ? branch::Search::fastest : branch::Search::whole_word;
    tree = branch::grow(derivation, commands, options, search);
    measures = branch::measure(*tree, system, options);
    return;
  }
  const derive::Graph* graph = derivation.graph();
  if (graph != nullptr && route == Route::fastest) table = turtle::build_table(*graph, commands);
  measures = table ? turtle::measure(*table, *graph) : turtle::measure(derivation, commands, options, measuring_share);
}

}  // namespace frond::layout
