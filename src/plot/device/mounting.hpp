// Where the page lies on a machine.
#pragma once

#include "base/geometry.hpp"
#include "plot/device/device.hpp"

namespace frond::plot {

struct Mounting {
  Affine to_machine;    ///< To mm from the machine's origin, with y up. The picture is never mirrored.
  Box reachable;        ///< The part of the page's plane that the pen can get to.
  Point home{};         ///< The machine's origin, on the page.
  bool turned = false;  ///< The top of the page is at the machine's left.
  int paper = -1;       ///< Index into Device::papers, or -1.
};

/// Lays a page of this size in the middle of the smallest paper that holds it, or in the corner of the bed, turned
/// if that suits better. Throws when no paper holds it.
Mounting mount_page(Vec page, const Device& device);

/// Throws, with the margin that would do, unless the pen can reach all of `ink`.
void check_bed_limit(const Box& ink, Vec page, const Mounting& mounting, const Device& device);

}  // namespace frond::plot
