#include "layout/sheet/drawer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::layout {
namespace {

void check_sheet_size(const Page& page, const Options& options) {
  constexpr double longest_side = 1e9;  // In px, whatever --max-page says: coordinates must fit in whole ticks.
  const double side = std::max(page.width, page.height);
  const double most = std::min(options.max_page, longest_side);
  if (side <= most) return;
  fail(Error::Kind::limit,
       fmt::format("the sheet is {} px long, and the limit is {}", readable_count(side), readable_count(most)),
       "use fewer cells or a smaller page, or raise --max-page");
}

}  // namespace

SheetDrawer::SheetDrawer(const Sheet& sheet, std::vector<const grammar::System*> systems, const Options& options,
                         std::size_t files)
    : sheet_(sheet), systems_(std::move(systems)), options_(options), files_(files) {
  assert(!systems_.empty() && systems_.size() == sheet.cells.size());
  const grammar::Settings& first = systems_.front()->settings;
  std::optional<PaperSize> paper = first.page;
  if (paper && first.landscape && paper->height > paper->width) std::swap(paper->width, paper->height);
  grid_ = lay_out(sheet, paper, first.margin, usual_aspect());
  check_sheet_size(grid_.page, options);
}

/// Does `work` unless the cell has failed before, and remembers if it fails now.
template <typename Work>
void SheetDrawer::attempt(std::size_t index, const Work& work) {
  if (failures_.contains(index)) return;
  try {
    work();
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::input && error.kind() != Error::Kind::limit) throw;
    failures_.emplace(index, error);
  }
}

std::optional<Thumbnail> SheetDrawer::draw(std::size_t index) {
  assert(index < grid_.cells.size());
  check_cancelled(options_);
  const std::size_t cells = sheet_.cells.size();
  std::optional<Thumbnail> thumbnail;
  attempt(index, [&] { thumbnail = draw_thumbnail(std::move(measured(index)), grid_.cells[index].frame, cells); });
  figures_.erase(index);
  if (failures_.size() == cells) throw Error(failures_.begin()->second);
  ++drawn_;
  if (options_.on_progress) options_.on_progress(static_cast<double>(drawn_) / static_cast<double>(cells * files_));
  return thumbnail;
}

void SheetDrawer::report_blanks() const {
  for (const auto& [index, error] : failures_) {
    const Message& why = error.message();
    warn(options_.on_message, why.place,
         fmt::format("'{}' is left blank: {}", printable(sheet_.cells[index].label), why.text), why.fix);
  }
}

std::unique_ptr<CellFigure>& SheetDrawer::measured(std::size_t index) {
  std::unique_ptr<CellFigure>& figure = figures_[index];
  if (figure) return figure;
  Options own = options_;
  own.on_progress = {};
  own.on_message = {};
  if (reported_.insert(index).second && options_.on_message) {
    // A message about no place, such as the choice of iterations, must say which cell it is about.
    own.on_message = [this, index](Message message) {
      if (message.place.file.empty()) message.place.file = sheet_.cells[index].label;
      options_.on_message(message);
    };
  }
  figure = std::make_unique<CellFigure>(*systems_[index], std::move(own));
  return figure;
}

/// The median width over height of an evenly spaced sample of the cells. Their figures are kept for drawing, so the
/// sample is small.
double SheetDrawer::usual_aspect() {
  constexpr std::size_t samples = 7;
  std::vector<double> aspects;
  for (std::size_t i = 0; i < samples; ++i) {
    const std::size_t index = (2 * i + 1) * sheet_.cells.size() / (2 * samples);
    attempt(index, [&] {
      const Figure& figure = measured(index)->figure;
      if (!figure.has_ink()) return;
      const Box box = figure.bounds();
      if (box.width() + box.height() > 0) aspects.push_back(box.width() / box.height());
    });
  }
  // A zoom fills a frame of any shape.
  if (aspects.empty() || options_.zoom > 1) return 1;
  std::sort(aspects.begin(), aspects.end());
  return aspects[aspects.size() / 2];
}

}  // namespace frond::layout
