#include "plot/device/mounting.hpp"

#include <fmt/format.h>

#include "base/fail.hpp"

namespace frond::plot {
namespace {

/// `corner` is where the page's lower left corner lands, as the machine sees it, and `range` how far the pen goes.
Mounting lay(Vec page, bool turned, Vec corner, Vec range) {
  Mounting placement{.turned = turned};
  placement.to_machine =
      turned ? Affine{0, 1, 1, 0, corner.x, corner.y} : Affine{1, 0, 0, -1, corner.x, corner.y + page.y};
  const auto on_page = [&](Vec machine) {
    const Vec v = machine - corner;
    return turned ? Point{v.y, v.x} : Point{v.x, page.y - v.y};
  };
  placement.home = on_page({0, 0});
  placement.reach.add(placement.home);
  placement.reach.add(on_page(range));
  return placement;
}

/// The smallest even margin that leaves only what the pen can reach.
double margin_needed(Vec page, const Box& reach) {
  return std::max({0.0, reach.xmin, reach.ymin, page.x - reach.xmax, page.y - reach.ymax});
}

std::string size_text(Vec size) { return fmt::format("{:.5g}x{:.5g}mm", size.x, size.y); }

Mounting on_bed(Vec page, const Device& device) {
  Mounting upright = lay(page, false, {0, 0}, device.bed);
  const Mounting turned = lay(page, true, {0, 0}, device.bed);
  if (margin_needed(page, turned.reach) < margin_needed(page, upright.reach) - 1e-6) return turned;
  if (device.language == Language::svg) {
    // Plotters that take SVG start from the top left corner.
    upright.home = {0, 0};
    upright.reach = {0, 0, device.bed.x, device.bed.y};
  }
  return upright;
}

Mounting on_paper(Vec page, const Device& device) {
  const Vec lying{std::max(page.x, page.y), std::min(page.x, page.y)};
  const auto area = [](const Paper& paper) { return paper.size.x * paper.size.y; };
  constexpr double slack = 1;  // Letter is often given as 216x280mm.
  const Paper* best = nullptr;
  std::string names;
  for (const Paper& paper : device.papers) {
    names += (names.empty() ? "" : ", ") + paper.name;
    if (paper.size.x + slack < lying.x || paper.size.y + slack < lying.y) continue;
    if (best == nullptr || area(paper) < area(*best)) best = &paper;
  }
  if (best == nullptr) {
    fail(Error::Kind::input, fmt::format("a page of {} is larger than any paper of {}", size_text(page), device.name),
         fmt::format("set --page to one of {}", names));
  }
  Mounting placement =
      lay(page, page.y > page.x, (best->size - lying) * 0.5 - best->origin, best->clip * (1 / device.units_per_mm));
  placement.paper = static_cast<int>(best - device.papers.data());
  return placement;
}

}  // namespace

Mounting place_page(Vec page, const Device& device) {
  return device.papers.empty() ? on_bed(page, device) : on_paper(page, device);
}

void check_reach(const Box& ink, Vec page, const Mounting& placement, const Device& device) {
  if (ink.empty() || placement.reach.grown(1e-6).contains(ink)) return;
  const double margin = std::ceil(margin_needed(page, placement.reach) - 1e-6);
  const bool on_sheet = placement.paper >= 0;
  std::string fix;
  if (2 * margin < std::min(page.x, page.y)) fix = fmt::format("use --margin {}mm or more", std::max(margin, 1.0));
  if (!on_sheet) {
    fix += fmt::format("{} a --page within the bed, or a device file with your machine's 'bed'",
                       fix.empty() ? "use" : ", or");
  }
  fail(Error::Kind::input,
       on_sheet ? fmt::format("the drawing goes past what {} can reach on {} paper", device.name,
                              device.papers[placement.paper].name)
                : fmt::format("the drawing, on a page of {}, goes past the {} bed of {}", size_text(page),
                              size_text(device.bed), device.name),
       fix);
}

}  // namespace frond::plot
