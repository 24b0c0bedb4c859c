// What the public functions share.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "frond/render.hpp"
#include "grammar/system.hpp"
#include "io/output.hpp"

namespace frond {

const grammar::System& system_of(const Grammar& grammar);

namespace exporting {
struct PlotSummary;
}

namespace layout {
struct Figure;
}

namespace api {

/// Gives the options back, or throws when a member is out of its range.
const Options& checked(const Options& options);

Info describe(const layout::Figure& figure, const std::optional<exporting::PlotSummary>& plot);

/// The target's format, from its extension if need be.
Format format_of(const Target& target);

/// What a run draws.
struct Subject {
  std::vector<Grammar> grammars;
  bool is_sheet = false;
};

/// Opens the targets, has `write` fill each, and replaces the files only when all are complete. Refuses a target that
/// would destroy an input or another target.
void write_targets(const Subject& subject, const std::vector<Target>& targets, const Options& options,
                   const std::function<void(Format, io::Output&)>& write);

}  // namespace api
}  // namespace frond
