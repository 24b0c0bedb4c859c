// What can be told of a grammar without drawing it.
#include <fmt/format.h>

#include <ostream>

#include "api/access.hpp"
#include "base/fail.hpp"
#include "export/plotter/planning.hpp"
#include "layout/fit.hpp"

namespace frond {

std::string_view version() { return FROND_VERSION; }

Info api::describe(const layout::Figure& figure, const std::optional<exporting::PlotSummary>& plot) {
  const auto count = [&](double derive::Size::*part) -> Count {
    const double value = figure.measures.size.*part;
    return {value, figure.table ? figure.derivation.graph()->exact(part) : fmt::format("{:.0f}", value)};
  };
  Info result{figure.derivation.iterations(), count(&derive::Size::symbols), count(&derive::Size::segments)};
  if (!figure.has_ink()) return result;
  result.bounds = figure.bounds().bounds();
  layout::Paper paper = plot ? plot->paper : layout::Paper{};
  paper.zoomed = false;
  result.page = layout::fit(figure, paper).scene.page;
  if (plot) result.plot = plot->info;
  return result;
}

Info info(const Grammar& grammar, const Options& options) {
  layout::Figure figure(system_of(grammar), api::checked(options));
  if (!exporting::wants_plot(options)) return api::describe(figure, std::nullopt);
  const exporting::PlotJob job = exporting::plot_job(figure);
  return api::describe(figure,
                       exporting::PlotSummary{exporting::plot_info(exporting::plan_of(job, options)), job.paper});
}

void expand(const Grammar& grammar, std::ostream& out, const Options& options) {
  const grammar::System& system = system_of(grammar);
  if (system.settings.clearance || system.within)
    note(options.on_message, {}, "this is the word before pruning, which may be far longer than what grows");
  derive::print_word(system, api::checked(options), [&](std::string_view text) {
    if (!out.write(text.data(), static_cast<std::streamsize>(text.size())))
      fail(Error::Kind::io, "cannot write the word");
  });
}

}  // namespace frond
