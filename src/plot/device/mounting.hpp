// Where the page lies on a machine.
#pragma once

#include <optional>

#include "base/geometry.hpp"
#include "plot/device/device.hpp"

namespace frond::plot {

struct Mounting {
  Affine to_machine;    ///< To the machine's coordinates, in mm. The picture on the paper is never mirrored.
  Box reachable;        ///< The part of the page's plane that the pen can get to.
  Point home{};         ///< Where the pen waits, on the page: at the device's origin.
  bool turned = false;  ///< The top of the page is at the machine's left.
  int paper = -1;       ///< Index into Device::papers, or -1.
};

/// Lays a page of this size in the middle of the smallest paper that holds it, or at the origin of the bed, turned
/// if that suits better. Throws when no paper holds it.
Mounting mount_page(Vec page, const Device& device);

/// The smallest even margin, in whole mm, that leaves only what the pen can reach. None when the page is too large for
/// the device: it fits no paper, or margins would take much of it.
std::optional<double> least_margin(Vec page, const Device& device);

/// Whether the device takes the page, and the pen can reach all of `ink`.
bool reaches(const Box& ink, Vec page, const Device& device);

/// The largest paper, or the bed, turned as `page` is.
Vec largest_page_like(Vec page, const Device& device);

/// Throws, with the margin that would do, unless the pen can reach all of `ink`.
void check_bed_limit(const Box& ink, Vec page, const Mounting& mounting, const Device& device);

}  // namespace frond::plot
