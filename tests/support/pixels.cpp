#include "support/pixels.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <png.h>

#include <sstream>

#include "support/system.hpp"

namespace frond::test {

Bitmap read_png(std::string_view file) {
  png_image image{.version = PNG_IMAGE_VERSION};
  EXPECT_TRUE(png_image_begin_read_from_memory(&image, file.data(), file.size())) << image.message;
  image.format = PNG_FORMAT_RGBA;
  Bitmap bitmap{static_cast<int>(image.width), static_cast<int>(image.height)};
  bitmap.pixels.resize(std::size_t{image.width} * image.height);
  EXPECT_TRUE(png_image_finish_read(&image, nullptr, bitmap.pixels.data(), 0, nullptr)) << image.message;
  return bitmap;
}

Bitmap read_svg(std::string_view file, double zoom) {
  const Scratch scratch;
  scratch.put("a.svg", file);
  const Ran ran = scratch.run(fmt::format("rsvg-convert --zoom {} a.svg -o a.png", zoom));
  EXPECT_EQ(ran.status, 0) << ran.err;
  return read_png(slurp(scratch / "a.png"));
}

std::vector<int> darkness(const Grammar& grammar, Format format, const Options& options) {
  if (format == Format::png) {
    std::vector<int> pixels;
    for (const Color color : read_png(render(grammar, format, options)).pixels)
      pixels.push_back((255 - (color.red + color.green + color.blue) / 3) * color.alpha / 255);
    return pixels;
  }
  const Scratch scratch;
  scratch.put("a", render(grammar, format, options));
  const Ran ran = scratch.run(std::string(format == Format::pdf ? "cat a" : "rsvg-convert -f pdf a") +
                              " | pdftoppm -gray -r 96 -singlefile - shot");
  EXPECT_EQ(ran.status, 0) << ran.err;
  std::istringstream in(slurp(scratch / "shot.pgm"));
  std::string header;
  for (int line = 0; line < 3; ++line) std::getline(in, header);
  std::vector<int> pixels;
  for (char byte = 0; in.get(byte);) pixels.push_back(255 - static_cast<unsigned char>(byte));
  return pixels;
}

}  // namespace frond::test
