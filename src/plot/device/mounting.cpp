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

/// `corner` is the least x and y of the page, and `range` how far the pen goes, both in the machine's coordinates.
Mounting mount_at(Vec page, bool turned, Vec corner, const Box& range, const Device& device) {
  const Vec size = turned ? Vec{page.y, page.x} : page;
  const Affine seen_from_above = turned ? Affine{0, 1, 1, 0} : Affine{1, 0, 0, -1, 0, page.y};
  const Affine axes{.a = device.flip_x ? -1.0 : 1.0,
                    .d = device.flip_y ? -1.0 : 1.0,
                    .e = corner.x + (device.flip_x ? size.x : 0),
                    .f = corner.y + (device.flip_y ? size.y : 0)};
  Mounting mounting{.to_machine = axes * seen_from_above, .turned = turned};
  // The map keeps lengths, so its transpose undoes it.
  const auto on_page = [&map = mounting.to_machine](double x, double y) {
    return Affine{map.a, map.c, map.b, map.d}({x - map.e, y - map.f});
  };
  mounting.home = on_page(device.origin.x, device.origin.y);
  mounting.reachable.add(on_page(range.xmin, range.ymin));
  mounting.reachable.add(on_page(range.xmax, range.ymax));
  return mounting;
}

/// The smallest even margin that leaves only what the pen can reach.
double margin_needed(Vec page, const Box& reachable) {
  return std::max({0.0, reachable.xmin, reachable.ymin, page.x - reachable.xmax, page.y - reachable.ymax});
}

std::string size_text(Vec size) { return fmt::format("{:.5g}x{:.5g}mm", size.x, size.y); }

double whole_margin(Vec page, const Mounting& mounting) {
  return std::ceil(margin_needed(page, mounting.reachable) - rounding);
}

Mounting on_bed(Vec page, const Device& device) {
  const Vec low = device.centred ? device.bed * -0.5 : device.origin;
  const Box range{low.x, low.y, low.x + device.bed.x, low.y + device.bed.y};
  Mounting upright = mount_at(page, false, device.centred ? page * -0.5 : low, range, device);
  const Mounting turned = mount_at(page, true, device.centred ? Vec{page.y, page.x} * -0.5 : low, range, device);
  if (margin_needed(page, turned.reachable) < margin_needed(page, upright.reachable) - rounding) return turned;
  if (device.language == Language::svg) {
    // Plotters that take SVG start from the top left corner.
    upright.home = {0, 0};
    upright.reachable = {0, 0, device.bed.x, device.bed.y};
  }
  return upright;
}

Vec lying(Vec size) { return {std::max(size.x, size.y), std::min(size.x, size.y)}; }
bool is_smaller(const Paper& a, const Paper& b) { return a.size.x * a.size.y < b.size.x * b.size.y; }

std::optional<Mounting> on_paper(Vec page, const Device& device) {
  const Vec landscape = lying(page);
  constexpr double slack = 1;  // Letter is often given as 216x280mm.
  const Paper* best = nullptr;
  for (const Paper& paper : device.papers) {
    if (paper.size.x + slack < landscape.x || paper.size.y + slack < landscape.y) continue;
    if (best == nullptr || is_smaller(paper, *best)) best = &paper;
  }
  if (best == nullptr) return std::nullopt;
  const Vec corner = (best->size - landscape) * 0.5 - best->origin;
  const Vec clip = best->clip * (1 / device.units_per_mm);
  Mounting mounting = mount_at(page, page.y > page.x, corner, {0, 0, clip.x, clip.y}, device);
  mounting.paper = static_cast<int>(best - device.papers.data());
  return mounting;
}

std::optional<Mounting> try_mounting(Vec page, const Device& device) {
  return device.papers.empty() ? on_bed(page, device) : on_paper(page, device);
}

bool is_in_reach(const Box& ink, const Mounting& mounting) {
  return ink.empty() || mounting.reachable.grown(rounding).contains(ink);
}

}  // namespace

Mounting mount_page(Vec page, const Device& device) {
  if (const std::optional<Mounting> mounting = try_mounting(page, device)) return *mounting;
  std::string names;
  for (const Paper& paper : device.papers) names += (names.empty() ? "" : ", ") + paper.name;
  fail(Error::Kind::input, fmt::format("a page of {} is larger than any paper of {}", size_text(page), device.name),
       fmt::format("set --page to one of {}", names));
}

std::optional<double> least_margin(Vec page, const Device& device) {
  const std::optional<Mounting> mounting = try_mounting(page, device);
  if (!mounting) return std::nullopt;
  // Of the shorter side. A paper that the plotter lists is right for it, however little of it the pen reaches.
  const double widest_share = device.papers.empty() ? 0.125 : 0.4;
  const double margin = whole_margin(page, *mounting);
  return margin <= widest_share * lying(page).y ? std::optional(margin) : std::nullopt;
}

bool reaches(const Box& ink, Vec page, const Device& device) {
  const std::optional<Mounting> mounting = try_mounting(page, device);
  return mounting && is_in_reach(ink, *mounting);
}

Vec largest_page_like(Vec page, const Device& device) {
  const auto largest = std::max_element(device.papers.begin(), device.papers.end(), is_smaller);
  const Vec size = lying(device.papers.empty() ? device.bed : largest->size);
  return page.x >= page.y ? size : Vec{size.y, size.x};
}

void check_bed_limit(const Box& ink, Vec page, const Mounting& mounting, const Device& device) {
  if (is_in_reach(ink, mounting)) return;
  const double margin = whole_margin(page, mounting);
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
