#include "layout/figure.hpp"

#include "base/fail.hpp"
#include "branch/grow.hpp"

namespace frond::layout {

Figure::Figure(const grammar::System& grammar, const Options& run, Route route)
    : system(grammar), options(run), derivation(grammar, run), commands(grammar) {
  if (!system.settings.angle && system.traits.bare_turn) {
    warn(options.on_message, system.place(*system.traits.bare_turn), "no angle is set, so this turn is 90 degrees",
         "add a line such as 'angle: 25', or pass --angle");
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
