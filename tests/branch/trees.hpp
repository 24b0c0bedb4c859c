// Short ways to get at a grammar's tree.
#pragma once

#include "api/access.hpp"
#include "layout/routes/stream.hpp"
#include "support/grammars.hpp"

namespace frond::test {

inline const std::string tree_style = "width-by: load; taper: on; smooth: 1; ";
inline const std::string bush_rules = "angle: 22.5; axiom: F; F -> FF-[-F+F+F]+[+F-F-F]; iterations: ";
inline const std::string wild_rules = "angle: 32; angle-jitter: 12; axiom: FFA; A -> F[+A]A : 1; A -> F[-A]A : 1; ";

inline branch::Tree tree_of(const std::string& text, layout::Route route = layout::Route::fastest) {
  const Grammar grammar = lsys(text);
  const Options options;
  return layout::Figure(system_of(grammar), options, route).tree.value();
}

/// With its curves, in px.
inline layout::Drawing drawing_of(const std::string& text) {
  const Grammar grammar = lsys(text);
  const Options options;
  layout::Figure figure(system_of(grammar), options);
  return layout::collect(figure, layout::fit(figure, {}));
}

}  // namespace frond::test
