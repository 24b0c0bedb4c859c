#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/geometry.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

TEST(Snowflake, IsOneClosedPathWithTheKnownArea) {
  for (int depth = 0; depth <= 6; ++depth) {
    const Grammar grammar = load("snowflake", {.settings = {{"iterations", std::to_string(depth)}}});
    const std::vector<Polyline> lines = picture_of(grammar).lines;
    ASSERT_EQ(lines.size(), 1);
    EXPECT_TRUE(lines[0].closed);
    EXPECT_EQ(lines[0].points.size() - 1, 3 * std::pow(4, depth));
    const double side = distance(lines[0].points[0], lines[0].points[1]) * std::pow(3, depth);
    const double triangle = std::sqrt(3) / 4 * side * side;
    EXPECT_NEAR(std::abs(twice_area(lines[0].points)) / 2 / triangle, 1.6 - 0.6 * std::pow(4.0 / 9, depth), 1e-9);
  }
}

TEST(Generator, KeepsTheCornersOfAnyInitiator) {
  const std::string text = "initiator: (1,1) (4,1) (4,5); generator: 45, -90; iterations: ";
  const Bounds plain = info(lsys(text + "0")).bounds.value();
  EXPECT_NEAR(plain.xmin + plain.ymin, 2, 1e-9);
  EXPECT_NEAR(plain.ymax, 5, 1e-9);
  const std::vector<Point> points = picture_of(lsys(text + "1")).lines.at(0).points;
  ASSERT_EQ(points.size(), 5);
  EXPECT_NEAR(distance(points[0], points[2]) / distance(points[2], points[4]), 0.75, 1e-9);
  EXPECT_LT(points[1].y, points[0].y);  // To the left of an edge that heads right.
}

TEST(Generator, StartsEachEdgeInItsPlaceWhenThePiecesFallShort) {
  const std::string text = "initiator: (0,0) (1,0) (2,0); generator: 0, 0; generator-scale: 1/4; iterations: 1";
  EXPECT_NEAR(info(lsys(text)).bounds.value().xmax, 1.5, 1e-9);
  EXPECT_THAT(messages_of("initiator: (0,0) (1,0); generator: 0, 90; iterations: 1"),
              testing::HasSubstr("make its first angle -45"));
  EXPECT_THAT(error_of("initiator: (0,0) (1,0); generator: 0, 180"), testing::HasSubstr("generator-scale"));
}

TEST(BinaryTree, HasBranchesATenthAsWideAsLong) {
  const Picture tree = picture_of(load("binary-tree", {.parameters = {{"level", "6"}}}));
  EXPECT_EQ(tree.segments(), 127);
  for (const Polyline& branch : tree.lines)
    EXPECT_NEAR(branch.style.width / distance(branch.points[0], branch.points[1]), 0.1, 1e-4);
}

TEST(BinaryTree, GrowsNoBranchShorterThanATenth) {
  // 100 / 2^9 is the last length above 0.1.
  EXPECT_EQ(info(load("binary-tree", {.parameters = {{"level", "20"}, {"scale_a", "0.5"}, {"scale_b", "0.5"}}}))
                .segments.digits,
            "1023");
}

TEST(BinaryTree, TurnsEachBranchByItsOwnAngle) {
  const Bounds bounds =
      info(load("binary-tree", {.parameters = {{"level", "1"}, {"angle_a", "90"}, {"angle_b", "-30"}}})).bounds.value();
  EXPECT_NEAR(bounds.xmin, -75, 1e-9);
  EXPECT_NEAR(bounds.xmax, 35, 1e-9);
}

TEST(Bush, HasEightTimesTheSegmentsAtEachStep) {
  for (int steps = 0; steps <= 12; ++steps) {
    EXPECT_EQ(info(load("bush", {.settings = {{"iterations", std::to_string(steps)}}})).segments.value,
              std::pow(8, steps));
  }
}

TEST(BlossomTree, KeepsItsBranchesWithoutItsPetals) {
  const auto petals = [](const Picture& picture) {
    return std::count_if(picture.lines.begin(), picture.lines.end(),
                         [](const Polyline& l) { return l.style.paint != Style::Paint::stroke; });
  };
  const Grammar flowering = load("blossom-tree");
  const Grammar bare = load("blossom-tree", {.settings = {{"stamps", "off"}}});
  EXPECT_GT(petals(picture_of(flowering)), 500);
  EXPECT_EQ(petals(picture_of(bare)), 0);
  EXPECT_EQ(info(flowering).bounds.value().xmax, info(bare).bounds.value().xmax);
}

}  // namespace
}  // namespace frond::test
