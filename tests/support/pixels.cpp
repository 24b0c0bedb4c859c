#include "support/pixels.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "support/system.hpp"

namespace frond::test {

std::vector<int> darkness(const Grammar& grammar, Format format, const Options& options) {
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
