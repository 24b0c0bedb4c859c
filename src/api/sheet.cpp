// A grid of drawings on one page.
#include "layout/sheet/grid.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "api/access.hpp"
#include "base/fail.hpp"
#include "base/text.hpp"
#include "export/sheet.hpp"
#include "export/svg/compact/smallest.hpp"
#include "io/deflate.hpp"
#include "layout/finish/regroup.hpp"
#include "layout/routes/stream.hpp"

namespace frond {
namespace {

void check_sheet(const Sheet& sheet, const std::vector<Target>& targets, const Options& options) {
  if (sheet.cells.empty()) fail(Error::Kind::usage, "a sheet needs at least one cell");
  if (sheet.columns < 0) fail(Error::Kind::usage, "a sheet cannot have a negative number of columns");
  for (const Target& target : targets) {
    const Format format = api::format_of(target);
    if (format == Format::svg || format == Format::svgz || format == Format::pdf) continue;
    fail(Error::Kind::usage, "a sheet is written only as SVG or PDF", "name a file that ends in .svg or .pdf");
  }
  const std::string_view flag = api::plots(options)                  ? "--plot"
                                : options.compact                    ? "--compact"
                                : options.inline_svg                 ? "--inline"
                                : options.animate != Animation::none ? "--animate"
                                                                     : "";
  if (flag.empty()) return;
  fail(Error::Kind::usage, fmt::format("{} does not apply to a sheet", flag),
       "pick a variation from the sheet, and draw that one with it");
}

/// A cell that has been derived and measured.
struct CellFigure {
  CellFigure(const Cell& cell, Options run) : options(std::move(run)), figure(system_of(cell.grammar), options) {}

  Options options;
  layout::Figure figure;
};

class SheetPainter {
 public:
  SheetPainter(const Sheet& sheet, const Options& options) : sheet_(sheet), options_(options) {
    const grammar::Settings& first = system_of(sheet.cells.front().grammar).settings;
    std::optional<PaperSize> paper = first.page;
    if (paper && first.landscape && paper->height > paper->width) std::swap(paper->width, paper->height);
    grid = layout::lay_out(sheet, paper, first.margin, usual_aspect());
    const double side = std::max(grid.page.width, grid.page.height);
    const double most = std::min(options.max_page, 1e9);
    if (side <= most) return;
    fail(Error::Kind::limit,
         fmt::format("the sheet is {} px long, and the limit is {}", readable_count(side), readable_count(most)),
         "use fewer cells or a smaller page, or raise --max-page");
  }

  std::optional<exporting::Miniature> draw(std::size_t index) {
    check_cancelled(options_);
    std::optional<exporting::Miniature> drawing;
    attempt(index, [&] { drawing = miniature(measured(index), grid.cells[index].frame); });
    figures_.erase(index);
    if (failures_.size() == sheet_.cells.size()) throw Error(failures_.begin()->second);
    return drawing;
  }

  void report_blanks() const {
    for (const auto& [index, error] : failures_) {
      const Message& why = error.message();
      warn(options_.on_message, why.place,
           fmt::format("'{}' is left blank: {}", printable(sheet_.cells[index].label), why.text), why.fix);
    }
  }

  layout::SheetLayout grid;

 private:
  /// Does `work` unless the cell has failed before, and remembers if it fails now.
  template <typename Work>
  void attempt(std::size_t index, const Work& work) {
    if (failures_.contains(index)) return;
    try {
      work();
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::input && error.kind() != Error::Kind::limit) throw;
      failures_.emplace(index, error);
    }
  }

  CellFigure& measured(std::size_t index) {
    Options quiet = options_;
    quiet.on_progress = {};
    // A message about no place, such as the choice of iterations, must say which cell it is about.
    quiet.on_message = [this, index](Message message) {
      if (message.place.file.empty()) message.place.file = sheet_.cells[index].label;
      options_.on_message(message);
    };
    if (!heard_.insert(index).second || !options_.on_message) quiet.on_message = {};
    return figures_.try_emplace(index, sheet_.cells[index], quiet).first->second;
  }

  /// The median of a few cells, whose figures are kept for drawing.
  double usual_aspect() {
    constexpr std::size_t samples = 7;
    std::vector<double> aspects;
    for (std::size_t i = 0; i < samples; ++i) {
      const std::size_t index = (2 * i + 1) * sheet_.cells.size() / (2 * samples);
      attempt(index, [&] {
        const layout::Figure& figure = measured(index).figure;
        if (!figure.has_ink()) return;
        const Box box = figure.bounds();
        if (box.width() + box.height() > 0) aspects.push_back(box.width() / box.height());
      });
    }
    if (aspects.empty() || options_.zoom > 1) return 1;
    std::sort(aspects.begin(), aspects.end());
    return aspects[aspects.size() / 2];
  }

  exporting::Miniature miniature(CellFigure& cell, const Box& frame) const {
    // Lines shrink with the picture, as on a reduced copy of its usual 800 px, but never until they fade.
    constexpr double thinnest = 0.6;
    const double side = std::max(frame.width(), frame.height());
    const double width = cell.figure.system.settings.stroke_width.value_or(1);
    const double line = thinnest * std::min(1.0, side / 200);
    const double reduction = std::clamp(width / line, std::min(1.0, 800 / side), 800 / side);
    const PaperSize size{frame.width() * reduction, frame.height() * reduction, false};
    const layout::Paper paper{.size = size, .margin = 0.06 * std::min(size.width, size.height)};
    cell.options.max_page = infinity;

    // Cells with more than their share of the sheet's points lose detail, but never more than a thumbnail would.
    const auto count = static_cast<double>(sheet_.cells.size());
    const double share = std::clamp(1'000'000 / count, 4'000.0, 50'000.0);
    const bool heavy = options_.detail == 0 && cell.figure.measures.points > share;
    for (double pixels = count > 50 ? 400 : 800;; pixels /= 2) {
      cell.options.detail = (heavy ? side / pixels : options_.detail) * reduction;
      const layout::Fit fit = layout::fit(cell.figure, paper);
      layout::Drawing drawing = layout::collect(cell.figure, fit);
      const auto points = static_cast<double>(drawing.paths.points.size());
      if (heavy && points > share && pixels > 200) continue;
      // What a reader can take depends on the whole file.
      drawing.scene.marks = points * count;
      Buffer<Path> scratch;
      layout::drop_flat_fills(drawing.paths);
      layout::regroup(drawing.paths, drawing.scene, scratch);
      return {std::move(drawing), exporting::tightness_for(cell.figure, fit, count / 4)};
    }
  }

  const Sheet& sheet_;
  const Options& options_;
  std::map<std::size_t, CellFigure> figures_;
  std::map<std::size_t, Error> failures_;
  std::set<std::size_t> heard_;  ///< A cell that is measured again for a second file says nothing new.
};

}  // namespace

void write_sheet(const Sheet& sheet, const std::vector<Target>& targets, const Options& options) {
  check_sheet(sheet, targets, api::checked(options));
  std::optional<SheetPainter> painter;
  double done = 0;
  const exporting::CellDrawer draw = [&](std::size_t index) {
    std::optional<exporting::Miniature> drawing = painter->draw(index);
    if (options.on_progress) options.on_progress(++done / static_cast<double>(sheet.cells.size() * targets.size()));
    return drawing;
  };
  api::Subject subject{.grammars = {}, .is_sheet = true};
  for (const Cell& cell : sheet.cells) subject.grammars.push_back(cell.grammar);
  api::write_targets(subject, targets, options, [&](Format format, io::Output& out) {
    if (!painter) painter.emplace(sheet, options);
    if (format == Format::pdf) return exporting::write_pdf_sheet(painter->grid, draw, options, out);
    if (format == Format::svg) return exporting::write_svg_sheet(painter->grid, draw, out);
    io::GzipOutput gzip(out, false);
    exporting::write_svg_sheet(painter->grid, draw, gzip);
    gzip.finish();
  });
  if (painter) painter->report_blanks();
}

}  // namespace frond
