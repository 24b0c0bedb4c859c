#include <random>
#include <sstream>

#include "shape/stamp_checks.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

void expect_exact_round_trip(const Shape& shape) {
  const std::string text = shapes::to_inline_svg(shape);
  EXPECT_EQ(text.find_first_of("\"\n"), std::string::npos);
  const ReadStamp back = read_stamp_file(text);
  EXPECT_TRUE(back.messages.empty()) << text;
  expect_same_shape(back.shape, shape, 0);
}

TEST(InlineStamps, BuiltinsRoundTripExactly) {
  for (const std::string& name : shapes::builtin_shape_names()) {
    expect_exact_round_trip(shapes::builtin_shape(name).value());
  }
}

TEST(InlineStamps, RandomPathsAreFiniteAUnitLongAndRoundTripExactly) {
  std::mt19937 random(1);
  const auto pick = [&](const std::vector<std::string>& from) { return from[random() % from.size()]; };
  const std::vector<std::pair<char, int>> commands{{'m', 2}, {'L', 2}, {'h', 1}, {'V', 1}, {'c', 6},
                                                   {'S', 4}, {'q', 4}, {'t', 2}, {'a', 7}, {'z', 0}};
  for (int round = 0; round < 500; ++round) {
    std::string body = "<circle r='1'/><path d='M1 2";
    for (int i = 0; i < 5; ++i) {
      const auto [letter, count] = commands[random() % commands.size()];
      body += letter;
      for (int k = 0; k < count; ++k) {
        body += letter == 'a' && (k == 3 || k == 4) ? pick({" 0", " 1"})
                : random() % 30 == 0                ? pick({" 1e308", " -1e308", " 1e-308", " 1e40"})
                                                    : pick({" 0", " 1", " -7.3", " 12.1", " .3", " 40"});
      }
    }
    body += pick({"' ", "' fill='#12345678' ", "' fill='none' ", "' fill-rule='evenodd' opacity='.3' "});
    body += pick({"", "stroke='currentColor' ", "stroke='red' stroke-width='.7' stroke-opacity='.9' "});
    body += pick({"/>", "transform='rotate(33)'/>", "transform='skewX(90)'/>", "transform='scale(0 1)'/>"});
    SCOPED_TRACE(body);
    const Shape shape = read_stamp(body).shape;
    const Box box = stamp_box(shape);
    EXPECT_NEAR(std::max(box.width(), box.height()), 1, 0.01);
    EXPECT_NEAR(box.xmin, 0, 0.01);
    expect_exact_round_trip(shape);
  }
}

/// The colours on a 100 by 100 grid over the ink of an SVG, as librsvg draws it.
std::vector<int> sample_ink(const std::string& svg) {
  const Scratch scratch;
  scratch.put("in.svg", svg);
  const Ran ran = scratch.run("rsvg-convert -f pdf in.svg | pdftoppm -scale-to 1200");
  std::istringstream header(ran.out.substr(2, 20));
  std::size_t width = 0;
  std::size_t height = 0;
  header >> width >> height;
  const std::string_view pixels = std::string_view(ran.out).substr(ran.out.size() - width * height * 3);
  Box ink;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const std::size_t row = i / 3 / width;
    if (pixels[i] != '\xff') ink.add(Point{static_cast<double>(i / 3 % width), static_cast<double>(row)});
  }
  std::vector<int> samples;
  for (int i = 0; i < 100 * 100 * 3; ++i) {
    const int row = i / 300;
    const auto x = static_cast<std::size_t>(ink.xmin + ink.width() * (i / 3 % 100 + 0.5) / 100);
    const auto y = static_cast<std::size_t>(ink.ymin + ink.height() * (row + 0.5) / 100);
    samples.push_back(static_cast<unsigned char>(pixels.at((y * width + x) * 3 + static_cast<std::size_t>(i % 3))));
  }
  return samples;
}

TEST(EditorStamps, ReadSilentlyAndLookAsLibrsvgDrawsThem) {
  for (const char* name : {"inkscape.svg", "illustrator.svg"}) {
    SCOPED_TRACE(name);
    const std::string original = slurp(source_dir() / "tests/shape/samples" / name);
    const ReadStamp read = read_stamp_file(original);
    for (const Message& message : read.messages) ADD_FAILURE() << to_string(message);
    expect_exact_round_trip(read.shape);

    const std::vector<int> theirs = sample_ink(original);
    const std::vector<int> ours = sample_ink(
        "<svg xmlns='http://www.w3.org/2000/svg' width='600' height='600'><g stroke-linecap='round' "
        "stroke-linejoin='round' transform='translate(300 550) rotate(-90) scale(500)'>"
        "<svg overflow='visible'" +
        shapes::to_inline_svg(read.shape).substr(4) + "</g></svg>");
    int different = 0;
    for (std::size_t i = 0; i < ours.size(); ++i) different += std::abs(ours[i] - theirs.at(i)) > 64 ? 1 : 0;
    EXPECT_LT(different, 200) << "of " << ours.size();
  }
}

}  // namespace
}  // namespace frond::test
