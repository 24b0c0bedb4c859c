// A grid of drawings on one page.
#include <algorithm>
#include <optional>
#include <vector>

#include "api/access.hpp"
#include "base/fail.hpp"
#include "export/checks.hpp"
#include "export/formats.hpp"
#include "layout/sheet/drawer.hpp"

namespace frond {

void write_sheet(const Sheet& sheet, const std::vector<Target>& targets, const Options& options) {
  api::checked(options);
  if (sheet.cells.empty()) fail(Error::Kind::usage, "a sheet needs at least one cell");
  if (sheet.columns < 0) fail(Error::Kind::usage, "a sheet cannot have a negative number of columns");
  std::vector<Format> formats(targets.size());
  std::transform(targets.begin(), targets.end(), formats.begin(), api::format_of);
  exporting::check_sheet_formats(options, formats);

  api::Subject subject{.grammars = {}, .is_sheet = true};
  std::vector<const grammar::System*> systems;
  for (const Cell& cell : sheet.cells) {
    subject.grammars.push_back(cell.grammar);
    systems.push_back(&system_of(cell.grammar));
  }
  // Deriving waits until the targets have proved writable.
  std::optional<layout::SheetDrawer> drawer;
  api::write_targets(subject, targets, options, [&](Format format, io::Output& out) {
    if (!drawer) drawer.emplace(sheet, systems, options, targets.size());
    exporting::format_row(format).write_sheet(*drawer, out);
  });
  if (drawer) drawer->report_blanks();
}

}  // namespace frond
