// The pens and the paper that people have: which pen a colour gets, and how much of its ink.
#include <numeric>

#include "base/length.hpp"
#include "frond/frond.hpp"
#include "sketch.hpp"
#include "support/pixels.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

constexpr double pen_mm = 0.3;
constexpr Color white{255, 255, 255};
constexpr Color navy{0, 0, 80};

/// The share of a square of side 40 that a plot inks.
double tone_of(const Sketch& sketch, const Options& options) {
  return sketch.plan(options).pens.at(0).cost.ink_mm * pen_mm / (40 * 40);
}

Sketch on_background(Color background) {
  Sketch sketch;
  sketch.drawing.scene.page.background = background;
  return sketch;
}

std::string said_of(const Sketch& sketch, Options options) {
  std::string said;
  options.on_message = [&](const Message& message) { said += message.text; };
  sketch.plan(options);
  return said;
}

TEST(Tones, OfGreysAreKeptByTheSpacingOfFillsAndWideStrokes) {
  for (const std::uint8_t grey : {77, 128, 180, 220}) {
    const Color color{grey, grey, grey};
    EXPECT_NEAR(tone_of(Sketch().fill({square(20, 20, 40)}, color), {.pen_colors = {black}}), 1 - grey / 255.0, 0.025);
    const double ink =
        Sketch().line({{20, 50}, {180, 50}}, 20, color).plan({.pen_colors = {black}}).pens.at(0).cost.ink_mm;
    EXPECT_NEAR(ink * pen_mm / (160 * 20 + 314), 1 - grey / 255.0, 0.035);
  }
}

TEST(Tones, AreHatchedAlongEachShape) {
  for (const double angle : {10, 70, 130}) {
    const Vec way = direction(angle);
    const Vec across{-way.y, way.x};
    const Point start{100, 100};
    const Sketch leaf =
        Sketch().fill({{start, start + way * 60, start + way * 60 + across * 9, start + across * 9}}, {128, 128, 128});
    const plot::Pen pen = leaf.plan({.pen_colors = {black}}).pens.at(0);
    double along = 0;
    for (plot::Index i = 0; i < pen.strokes.size(); ++i) {
      for (std::size_t k = 1; k < pen.strokes[i].size(); ++k)
        along += std::abs(dot(pen.strokes[i][k] - pen.strokes[i][k - 1], way));
    }
    EXPECT_GT(along / pen.cost.ink_mm, 0.97) << angle;
  }
}

TEST(Tones, GoToTheNearestOfThePensThatAreNamedOrChosen) {
  const Sketch sketch = Sketch()
                            .fill({square(20, 20, 10)}, {255, 170, 170})
                            .fill({square(40, 20, 10)}, red)
                            .fill({square(60, 20, 10)}, {150, 150, 150})
                            .fill({square(80, 20, 10)}, black);
  for (const Options& options : {Options{.pens = 2}, Options{.pen_colors = {red, black}}}) {
    const plot::Plan plan = sketch.plan(options);
    ASSERT_EQ(plan.pens.size(), 2U);
    EXPECT_EQ(plan.pens[0].color, red);
    EXPECT_EQ(plan.pens[1].color, black);
    for (const Point p : plan.pens[0].strokes.points()) ASSERT_LT(p.x, 55);
    for (const Point p : plan.pens[1].strokes.points()) ASSERT_GT(p.x, 55);
  }
  EXPECT_EQ(said_of(sketch, {.pens = 1}), "");
  EXPECT_EQ(Sketch().line(square(20, 20, 5), 0, red).plan({.pen_colors = {black, red}}).pens.at(0).number, 2);
}

TEST(Paper, OfItsOwnColourGetsNoPenAndMasks) {
  constexpr Color cream{250, 240, 220};
  const Polyline line{{10, 30}, {90, 30}};
  for (const plot::Plan& plan : {on_background(cream).line(line).fill({square(20, 20, 20)}, cream).plan(),
                                 Sketch().line(line).fill({square(20, 20, 20)}, cream).plan({.paper = cream}),
                                 Sketch().line(line).fill({square(20, 20, 20)}, white).plan({.pen_colors = {red}})}) {
    ASSERT_EQ(plan.pens.size(), 1U);
    EXPECT_NEAR(plan.pens[0].cost.ink_mm, 60, 1e-6);
  }
}

TEST(Paper, ThatIsWhiteTakesALightPictureAsANegative) {
  const Sketch flower = on_background(navy).fill({square(20, 20, 40)}, white);
  EXPECT_GT(tone_of(flower, {.pen_colors = {black}}), 1);
  EXPECT_EQ(flower.plan({.paper = white}).pens.at(0).color, black);
  // With shade of its own it keeps its tones, and white is only outlined.
  const Sketch moon = on_background(navy).fill({square(20, 20, 40)}, white).line({{10, 90}, {190, 90}}, 1);
  EXPECT_NEAR(moon.plan({.passes = false, .pen_colors = {black}}).pens.at(0).cost.ink_mm, 160 + 180, 1e-6);
}

TEST(Paper, IsSaidToBeDarkUnlessItWasGiven) {
  const Sketch flower = on_background(navy).fill({square(20, 20, 5)}, white);
  EXPECT_THAT(said_of(flower, {}), HasSubstr("needs dark paper"));
  EXPECT_THAT(said_of(Sketch().line(square(20, 20, 5), 0, white), {}), HasSubstr("needs dark paper"));
  EXPECT_EQ(said_of(flower, {.paper = navy}) + said_of(flower, {.pen_colors = {black}}), "");
}

TEST(Paper, NeverEmptiesAPlotInSilence) {
  const auto strokes = [](const Grammar& grammar, const Options& options) {
    return info(grammar, options).plot.value().total.strokes;
  };
  EXPECT_GT(strokes(load("chair"), {.plot = true, .hatch = 0}), 100U);
  const Grammar tree = parse({"stamp P: circle fill=pink\naxiom: F(9) f P"});
  EXPECT_EQ(info(tree, {.paper = black}).plot.value().pens.size(), 2U) << "the trunk has no colour of its own";
  EXPECT_THAT(said_of(on_background(red).line(square(20, 20, 5), 0, red), {}), HasSubstr("the plot is empty"));
}

TEST(Pens, ThatCannotServeAreRefused) {
  const Sketch sketch = Sketch().line(square(20, 20, 5));
  EXPECT_THAT(error_of([&] { sketch.plan({.pen_colors = {white}}); }), HasSubstr("--paper black"));
  EXPECT_THAT(error_of([&] { sketch.plan({.pen_colors = std::vector(7, red)}, "hp7475a"); }), HasSubstr("takes 6"));
}

TEST(Pens, AreReadAsANumberOrAsColours) {
  Options options;
  set_option(options, "pens", "black, rgb(255, 0, 0) blue");
  EXPECT_THAT(options.pen_colors, testing::ElementsAre(black, red, blue));
  set_option(options, "pens", "2");
  EXPECT_EQ(std::pair(options.pens, options.pen_colors.size()), std::pair(2, std::size_t{0}));
  for (const char* bad : {"0", "1.5", "", "#f008"})
    EXPECT_THAT(error_of([&] { set_option(options, "pens", bad); }), HasSubstr("--pens takes")) << bad;
  EXPECT_THAT(error_of([&] { set_option(options, "pens", "black, crimsn"); }), HasSubstr("crimson"));
}

/// The means of squares of 16 px, for a picture that is 400 px wide.
std::vector<double> blurred(const std::vector<int>& pixels) {
  std::vector<double> means(std::size_t{25} * 25);
  for (std::size_t i = 0; i < pixels.size(); ++i) means.at(i / 400 / 16 * 25 + i % 400 / 16) += pixels[i] / 256.0;
  return means;
}

double correlation(std::vector<double> one, std::vector<double> other) {
  for (std::vector<double>* values : {&one, &other}) {
    const double mean = std::accumulate(values->begin(), values->end(), 0.0) / static_cast<double>(values->size());
    for (double& value : *values) value -= mean;
  }
  const auto product = [](const auto& a, const auto& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  return product(one, other) / std::sqrt(product(one, one) * product(other, other));
}

TEST(OnePen, KeepsThePictureInAboutOneCoat) {
  for (const char* name : {"dahlia", "bamboo", "pentaplexity"}) {
    const Grammar grammar = load(name, {.settings = {{"page", "400x400"}, {"margin", "10"}, {"background", "white"}}});
    const Options one_pen{.pen_colors = {black}};
    const std::vector<int> plot = darkness(grammar, Format::pdf, one_pen);
    EXPECT_GT(correlation(blurred(plot), blurred(darkness(grammar, Format::pdf))), 0.85) << name;
    const double area = std::accumulate(plot.begin(), plot.end(), 0.0) / 255 / (px_per_mm * px_per_mm);
    EXPECT_LT(info(grammar, one_pen).plot.value().total.ink_mm * pen_mm / area, 1.5) << name;
  }
}

}  // namespace
}  // namespace frond::test
