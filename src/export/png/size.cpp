#include "export/png/size.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::exporting {

double pixel_scale(const Options& options) {
  constexpr double px_per_inch = 96;
  return options.dpi / px_per_inch;
}

Window pixels_of(const Page& page, const Options& options) {
  // Readers that use libpng refuse a longer side. It also keeps the rasteriser's coordinates within 31 bits.
  constexpr double longest_side = 1'000'000;
  const double width = std::max(1.0, std::round(page.width * pixel_scale(options)));
  const double height = std::max(1.0, std::round(page.height * pixel_scale(options)));
  // More would not fit in the address space, whatever the limit says.
  const auto most = static_cast<double>(std::min<std::uint64_t>(options.max_pixels, PTRDIFF_MAX / sizeof(Pixel)));
  const auto refuse = [&](const std::string& limit, std::string fix) {
    fail(Error::Kind::limit,
         fmt::format("at {:g} dpi the PNG would be {} by {} pixels, and the limit is {}", options.dpi,
                     readable_count(width), readable_count(height), limit),
         std::move(fix));
  };
  if (std::max(width, height) > longest_side)
    refuse(readable_count(longest_side) + " on a side", "use a lower --dpi or a smaller page");
  if (width * height > most)
    refuse(readable_count(most) + " in all", "use a lower --dpi or a smaller page, or raise --max-pixels");
  return {0, 0, static_cast<int>(width), static_cast<int>(height)};
}

Image blank_image(const Page& page, const Options& options) {
  return Image(pixels_of(page, options), page.background.value_or(Color{0, 0, 0, 0}));
}

}  // namespace frond::exporting
