#include "plot/device/mounting.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include <fmt/format.h>

#include "base/fail.hpp"

namespace frond::plot {
namespace {

/// In mm. Lengths that have been through px differ from the exact ones by less.
constexpr double rounding = 1e-6;

/// `corner` is where the page's lower left corner lands, as the machine sees it, and `range` how far the pen goes.
Mounting mount_at(Vec page, bool turned, Vec corner, Vec range) {
  Mounting mounting{.turned = turned};
  mounting.to_machine =
      turned ? Affine{0, 1, 1, 0, corner.x, corner.y} : Affine{1, 0, 0, -1, corner.x, corner.y + page.y};
  const auto on_page = [&](Vec machine) {
    const Vec v = machine - corner;
    return turned ? Point{v.y, v.x} : Point{v.x, page.y - v.y};
  };
  mounting.home = on_page({0, 0});
  mounting.reachable.add(mounting.home);
  mounting.reachable.add(on_page(range));
  return mounting;
}

/// The smallest even margin that leaves only what the pen can reach.
double margin_needed(Vec page, const Box& reachable) {
  return std::max({0.0, reachable.xmin, reachable.ymin, page.x - reachable.xmax, page.y - reachable.ymax});
}

std::string size_text(Vec size) { return fmt::format("{:.5g}x{:.5g}mm", size.x, size.y); }

Mounting on_bed(Vec page, const Device& device) {
  Mounting upright = mount_at(page, false, {0, 0}, device.bed);
  const Mounting turned = mount_at(page, true, {0, 0}, device.bed);
  if (margin_needed(page, turned.reachable) < margin_needed(page, upright.reachable) - rounding) return turned;
  if (device.language == Language::svg) {
    // Plotters that take SVG start from the top left corner.
    upright.home = {0, 0};
    upright.reachable = {0, 0, device.bed.x, device.bed.y};
  }
  return upright;
}

Mounting on_paper(Vec page, const Device& device) {
  const Vec landscape{std::max(page.x, page.y), std::min(page.x, page.y)};
  const auto area = [](const Paper& paper) { return paper.size.x * paper.size.y; };
  constexpr double slack = 1;  // Letter is often given as 216x280mm.
  const Paper* best = nullptr;
  std::string names;
  for (const Paper& paper : device.papers) {
    names += (names.empty() ? "" : ", ") + paper.name;
    if (paper.size.x + slack < landscape.x || paper.size.y + slack < landscape.y) continue;
    if (best == nullptr || area(paper) < area(*best)) best = &paper;
  }
  if (best == nullptr) {
    fail(Error::Kind::input, fmt::format("a page of {} is larger than any paper of {}", size_text(page), device.name),
         fmt::format("set --page to one of {}", names));
  }
  const Vec corner = (best->size - landscape) * 0.5 - best->origin;
  Mounting mounting = mount_at(page, page.y > page.x, corner, best->clip * (1 / device.units_per_mm));
  mounting.paper = static_cast<int>(best - device.papers.data());
  return mounting;
}

}  // namespace

Mounting mount_page(Vec page, const Device& device) {
  return device.papers.empty() ? on_bed(page, device) : on_paper(page, device);
}

void check_bed_limit(const Box& ink, Vec page, const Mounting& mounting, const Device& device) {
  if (ink.empty() || mounting.reachable.grown(rounding).contains(ink)) return;
  const double margin = std::ceil(margin_needed(page, mounting.reachable) - rounding);
  const bool has_paper = mounting.paper >= 0;
  std::string fix;
  if (2 * margin < std::min(page.x, page.y)) fix = fmt::format("use --margin {}mm or more", std::max(margin, 1.0));
  if (!has_paper) {
    fix += fmt::format("{} a --page within the bed, or a device file with your machine's 'bed'",
                       fix.empty() ? "use" : ", or");
  }
  fail(Error::Kind::input,
       has_paper ? fmt::format("the drawing goes past what {} can reach on {} paper", device.name,
                               device.papers[mounting.paper].name)
                 : fmt::format("the drawing, on a page of {}, goes past the {} bed of {}", size_text(page),
                               size_text(device.bed), device.name),
       fix);
}

}  // namespace frond::plot
