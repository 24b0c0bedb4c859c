// What can be told of a grammar without drawing it.
#include <fmt/format.h>

#include <ostream>

#include "api/access.hpp"
#include "api/plotting.hpp"
#include "base/fail.hpp"
#include "layout/routes/stream.hpp"

namespace frond {

std::string_view version() { return FROND_VERSION; }

Info api::describe(const layout::Figure& figure) {
  const auto count = [&](double derive::Size::*part) -> Count {
    const double value = figure.measures.size.*part;
    return {value, figure.table ? figure.derivation.graph()->exact(part) : fmt::format("{:.0f}", value)};
  };
  Info result{figure.derivation.iterations(), count(&derive::Size::symbols), count(&derive::Size::segments)};
  if (!figure.has_ink()) return result;
  result.bounds = figure.bounds().bounds();
  result.page = layout::fit(figure, {.plotting = plots(figure.options), .zoomed = false}).scene.page;
  return result;
}

Info info(const Grammar& grammar, const Options& options) {
  layout::Figure figure(system_of(grammar), api::checked(options));
  Info result = api::describe(figure);
  if (api::plots(options))
    result.plot = api::plot_info(layout::collect(figure, layout::fit(figure, {.plotting = true})), options);
  return result;
}

void expand(const Grammar& grammar, std::ostream& out, const Options& options) {
  derive::print_word(system_of(grammar), api::checked(options), [&](std::string_view text) {
    if (!out.write(text.data(), static_cast<std::streamsize>(text.size())))
      fail(Error::Kind::io, "cannot write the word");
  });
}

}  // namespace frond
