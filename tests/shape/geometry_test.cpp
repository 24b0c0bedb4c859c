#include <fmt/format.h>

#include <numbers>

#include "shape/stamp_checks.hpp"

namespace frond::test {
namespace {

std::string path_of(const std::string& data) { return "<path d='" + data + "'/>"; }

TEST(BuiltinStamps, AreOneClosedFillInTheTurtlesColour) {
  EXPECT_THAT(shapes::builtin_shape_names(), testing::ElementsAre("petal", "leaf", "circle", "blossom", "heart"));
  EXPECT_FALSE(shapes::builtin_shape("rose"));
  for (const std::string& name : shapes::builtin_shape_names()) {
    const Shape shape = shapes::builtin_shape(name).value();
    ASSERT_EQ(shape.parts.size(), 1U);
    EXPECT_TRUE(shape.parts[0].paint == Style::Paint::fill && !shape.parts[0].color);
    const Contour& outline = shape.parts[0].contours.at(0);
    EXPECT_TRUE(outline.closed && outline.curves.back().end == outline.start);
    const Box box = stamp_box(shape);
    EXPECT_NEAR(box.ymin, -box.ymax, 1e-3) << name;
    if (name == "petal" || name == "leaf") {
      EXPECT_TRUE(box.xmin == 0 && box.xmax == 1) << name;
    } else if (name == "heart") {
      EXPECT_EQ(box.xmin, 0);
      EXPECT_NEAR(box.ymax, 0.5, 2e-3);
    } else {
      double radius = 0;
      for (const Point p : hull_of(shape)) radius = std::max(radius, distance(p, {0, 0}));
      EXPECT_NEAR(radius, 0.5, 2e-3) << name;
    }
  }
  EXPECT_NEAR(stamp_area(shapes::builtin_shape("circle").value()), std::numbers::pi / 4, 1e-3);
}

TEST(StampGeometry, StandsOnTheTurtleUnmirrored) {
  // A flag on a pole: up becomes +x, and right becomes the turtle's right, which is +y on a page.
  const Contour flag = read_stamp(path_of("M10 50V10L30 20")).shape.parts.at(0).contours.at(0);
  EXPECT_EQ(flag.start, (Point{0, -0.25}));
  EXPECT_EQ(flag.curves.at(0).end, (Point{1, -0.25}));
  EXPECT_EQ(flag.curves.at(1).end, (Point{0.75, 0.25}));
}

TEST(StampGeometry, IsSizedByItsInkNotItsControlPoints) {
  const Box arch = stamp_box(read_stamp(path_of("M0 0C0-40 10-40 10 0")).shape);
  EXPECT_NEAR(arch.xmax, 1, 1e-3);
  EXPECT_NEAR(arch.height(), 1.0 / 3, 1e-9);
  EXPECT_DOUBLE_EQ(read_stamp("<line y2='8' stroke='red' stroke-width='2'/>").shape.parts.at(0).width, 0.2);
}

TEST(StampGeometry, PathCommandsAgreeWithTheirLongForms) {
  for (const auto& [brief, full] : std::vector<std::pair<std::string, std::string>>{
           {"m1 1 4 0 0 4h-2v1z", "M1 1L5 1L5 5L3 5L3 6Z"},
           {"M.5.5-1e1,2+3 4", "M0.5 0.5L-10 2L3 4"},
           {"M0 0c1 2 3 2 4 0s3-2 4 0", "M0 0C1 2 3 2 4 0C5-2 7-2 8 0"},
           {"M0 0L1 0S3 2 4 0", "M0 0L1 0C1 0 3 2 4 0"},
           {"M0 0q3 3 6 0t6 0 6 0", "M0 0C2 2 4 2 6 0C8-2 10-2 12 0C14 2 16 2 18 0"},
           {"M1 1h2v2zl-3 0 0-3", "M1 1H3V3ZM1 1L-2 1L-2-2"},
           {"M0 0a5 5 0 1010 0", "M0 0A5 5 0 1 0 10 0"},
           {"M0 0A1 1 0 0 1 10 0", "M0 0A5 5 0 0 1 10 0"},
           {"M0 0A9 4 90 0 1 5 3", "M0 0A4 9 0 0 1 5 3"},
           {"M0 0A0 4 0 0 1 5 3A2 2 0 0 1 5 3V9", "M0 0L5 3V9"}}) {
    expect_same_stamp(path_of(brief), path_of(full));
  }
}

TEST(StampGeometry, ArcFlagsPickAmongFourArcs) {
  constexpr double segment = std::numbers::pi / 4 - 0.5;  // Cut off a unit circle by the chord of a quarter.
  // Each arc is closed by way of (1,1), so that the side it bulges to shows in the area.
  EXPECT_NEAR(stamp_area(read_stamp(path_of("M1 0A1 1 0 0 1 0 1L1 1")).shape), 0.5 - segment, 1e-3);
  EXPECT_NEAR(stamp_area(read_stamp(path_of("M1 0A1 1 0 0 0 0 1L1 1")).shape), 0.5 + segment, 1e-3);
  EXPECT_NEAR(stamp_area(read_stamp(path_of("M1 0A1 1 0 1 0 0 1L1 1")).shape) * 4, std::numbers::pi - segment + 0.5,
              2e-3);
  EXPECT_NEAR(stamp_area(read_stamp(path_of("M1 0A1 1 0 1 1 0 1L1 1")).shape) * 4, std::numbers::pi - segment - 0.5,
              2e-3);
}

TEST(StampGeometry, BasicShapesHaveTheirAreas) {
  EXPECT_NEAR(stamp_area(read_stamp("<circle cx='3' r='2'/>").shape), std::numbers::pi / 4, 1e-3);
  EXPECT_NEAR(stamp_area(read_stamp("<ellipse rx='4' ry='2'/>").shape), std::numbers::pi / 8, 1e-3);
  EXPECT_NEAR(stamp_area(read_stamp("<rect width='1in' height='36pt'/>").shape), 0.5, 1e-9);
  EXPECT_NEAR(stamp_area(read_stamp("<rect width='4' height='4' ry='1'/>").shape), (12 + std::numbers::pi) / 16, 1e-3);
  expect_same_stamp("<polygon points='0,0 4,0 4,3'/>", path_of("M0 0H4V3Z"));
  expect_same_stamp("<polyline points='0 0 4 0 4 3'/>", path_of("M0 0H4V3"));
}

TEST(StampGeometry, TransformsCompose) {
  const std::string anchor = path_of("M-9-9h1v1");
  for (const auto& [transform, data] :
       std::vector<std::pair<std::string, std::string>>{{"translate(3)", "M3 0L4 0L4 2"},
                                                        {"translate(1,2) scale(2 3)", "M1 2L3 2L3 8"},
                                                        {"rotate(90 1 0)", "M1-1L1 0L-1 0"},
                                                        {"skewX(45)", "M0 0L1 0L3 2"},
                                                        {"skewY(45),scale(2)", "M0 0L2 2L2 6"},
                                                        {"matrix(1 2 3 4 5 6)", "M5 6L6 8L12 16"}}) {
    expect_same_stamp(anchor + fmt::format("<g transform='{}'><path d='M0 0H1V2'/></g>", transform),
                      anchor + path_of(data));
  }
}

TEST(StampGeometry, UsePlacesDefinitionsAndSymbols) {
  expect_same_stamp(
      "<use href='#a'/><use xlink:href='#a' x='2' transform='scale(2)' fill='red'/>"
      "<defs><path id='a' d='M0 0H1V1'/></defs>",
      "<path d='M0 0H1V1'/><path d='M4 0H6V2' fill='red'/>");
  expect_same_stamp(
      "<symbol id='s' viewBox='-1 -1 2 2'><path d='M-1-1H1V1'/></symbol>"
      "<use href='#s' width='8' height='4'/><path d='M0 0H1V1'/>",
      "<path d='M2 0H6V4'/><path d='M0 0H1V1'/>");
}

}  // namespace
}  // namespace frond::test
