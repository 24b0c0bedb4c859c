#include "base/text.hpp"
#include "plot/device/motion.hpp"
#include "sketch.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Device, AllBuiltInsLoad) {
  EXPECT_THAT(plot::device_names(),
              testing::UnorderedElementsAre("axidraw", "grbl-servo", "grbl-z", "hp7475a", "marlin", "saxi"));
  for (const std::string& name : plot::device_names()) EXPECT_EQ(plot::load_device(name).name, name);
  EXPECT_EQ(plot::load_device("HP7475A").pens, 6);
}

TEST(Device, AnUnknownNameSuggestsTheNearest) {
  EXPECT_THAT(error_of([] { plot::load_device("axidrw"); }), HasSubstr("did you mean 'axidraw'?"));
  EXPECT_THAT(error_of([] { plot::load_device("qqq"); }), HasSubstr("saxi, or the path"));
  EXPECT_THAT(error_of([] { plot::load_device("missing.device"); }), HasSubstr("missing.device"));
}

TEST(Device, ReadsUnits) {
  const plot::Device device = plot::parse_device(
      "language: svg\nbed: 11in x 20 cm\ndraw-speed: 3000 mm/min\ntravel-speed: 80\ndraw-acceleration: 0.1g\n"
      "dwell: 150ms # a comment\n",
      "folder/mine.device");
  EXPECT_EQ(device.name, "mine");
  EXPECT_DOUBLE_EQ(device.bed.x, 279.4);
  EXPECT_DOUBLE_EQ(device.bed.y, 200);
  EXPECT_DOUBLE_EQ(device.draw.speed, 50);
  EXPECT_DOUBLE_EQ(device.travel.speed, 80);
  EXPECT_DOUBLE_EQ(device.draw.acceleration, 980.665);
  EXPECT_DOUBLE_EQ(device.dwell, 0.15);
}

TEST(Device, TakesWhatItDoesNotSetFromItsBase) {
  const plot::Device device = plot::parse_device("base: marlin\nbed: a3\npen-up: M42 S0\npen-up: M42 S1\n", "mine");
  EXPECT_EQ(device.language, plot::Language::marlin);
  EXPECT_NEAR(device.bed.x, 420, 1e-9);
  EXPECT_THAT(device.pen_up, ElementsAre("M42 S0", "M42 S1"));
  EXPECT_THAT(device.pen_down, ElementsAre("M400", "M280 P0 S30"));
  EXPECT_TRUE(plot::parse_device("base: grbl-z\nend:\n", "mine").end.empty());
  EXPECT_TRUE(plot::parse_device("base: hp7475a\nbed: 600x400\n", "mine").papers.empty());
}

TEST(Device, TheUsualCommandsAreThoseOfItsOwnLanguage) {
  const plot::Device grbl = plot::parse_device("base: marlin\nlanguage: grbl", "d");
  EXPECT_THAT(grbl.pen_change, ElementsAre("M0"));
  EXPECT_THAT(grbl.hold, ElementsAre("$1=255"));
  EXPECT_THAT(plot::parse_device("base: axidraw\nlanguage: grbl\npen-up: M5\npen-down: M3", "d").pause,
              ElementsAre("M0"));
  EXPECT_TRUE(plot::parse_device("base: marlin\nstart: M84 S900", "d").release.empty());
  EXPECT_TRUE(plot::parse_device("base: marlin\nhold:", "d").hold.empty());
}

TEST(Device, ReadsFilesAsTheyAreSaved) {
  const std::string text =
      "# Größe\r\nBASE:\tGRBL-Z\r\nBed\u00a0:\u00a0300,5\u00a0×\u00a0200 MM\rDwell = 0,125 s\nPen-Up: G0\u00a0Z5\n";
  std::string utf16 = "\xFF\xFE";
  std::string windows;
  for (const char32_t c : code_points(text)) {
    utf16 += {static_cast<char>(c), '\0'};
    windows += static_cast<char>(c);
  }
  const Scratch scratch;
  for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, utf16, windows}) {
    const plot::Device device = plot::load_device(scratch.put("größe.device", bytes).string());
    EXPECT_DOUBLE_EQ(device.bed.x, 300.5);
    EXPECT_DOUBLE_EQ(device.dwell, 0.125);
    EXPECT_THAT(device.pen_up, ElementsAre("G0 Z5"));
  }
}

TEST(Device, ErrorsNameThePlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "d: error: the device has no 'language'"},
      {"language: svg", "the device has no 'bed'"},
      {"language: grbl\nbed: a4", "the device has no 'pen-up'"},
      {"language: gerbil", "d:1:11: error: 'language' needs one of"},
      {"base: grbl-z\n  draw-sped: 4", "d:2:3: error: a device has no setting 'draw-sped'"},
      {"base: grbl-z\ndraw-sped: 4", "did you mean 'draw-speed'?"},
      {"base: grbl-z\ndraw-speed: 0", "d:2:13: error: 'draw-speed' needs a number from 0.1 to 10000 mm/s"},
      {"base: grbl-z\ndraw-speed: 3 knots", "the units are mm/s, mm/min"},
      {"base: grbl-z\ndraw-speed: 1,500 mm/min", "write 1500 or 1.500"},
      {"base: grbl-z\ndwell: nan", "'dwell' needs a number"},
      {"base: grbl-z\npens: 2.5", "a whole number"},
      {"base: grbl-z\npens: 2\npens: 3", "d:3:1: error: 'pens' is already set on line 2"},
      {"base: grbl-z\nbed:", "a width and a height"},
      {"base: grbl-z\nbed: 0x100", "a width and a height"},
      {"base: grbl-z\nG0 Z5", "d:2:1: error: expected a setting"},
      {"base: grbl-z\npen-up: G0 Z5 (hö)", "plain ASCII"},
      {"base: grbl-z\nstart: " + std::string(80, 'G'), "at most 79 characters"},
      {"base: grbl-z\npaper: a4 clip=100x100", "only an HP-GL device"},
      {"base: hp7475a\npaper: a4", "a size and a clip"},
      {"base: hp7475a\npaper: a4 clop=1x1", "a paper has no 'clop'"},
      {"base: grbl-z\norigin: middle", "d:2:9: error: 'origin' needs 'center', or an x and a y"},
      {"base: grbl-z\nflip: z", "'flip' needs x, y"},
      {"base: axidraw\nflip: y", "d:2:1: error: 'flip' does not apply to SVG"},
      {"base: hp7475a\norigin: center", "'origin' does not go with papers"},
      {"base: grbl-z\nbed: -300x200", "a width and a height"},
      {"base: grbl-z\npause: !", "'!' is a pause only in SVG"},
      {"base: saxi\npause: M0", "the only pause in SVG is '!'"},
      {"base: marlin\npen-change: M0 {color}" + std::string(60, '.'), "at most 79 characters with any pen"},
      {"pens: 2\nbase: grbl-z", "must be the first"},
      {"base: /etc/passwd", "the name of a built-in device"},
  };
  for (const auto& example : cases) {
    EXPECT_THAT(error_of([&] { plot::parse_device(example.first, "d"); }), HasSubstr(example.second));
  }
}

TEST(Motion, FollowsConstantAcceleration) {
  const plot::Device device = plot::load_device("saxi");  // 50 mm/s and 200 mm/s²: 6.25 mm to reach its speed.
  const auto seconds = [&](const Polyline& line) { return plot::stroke_seconds(line, device); };
  EXPECT_NEAR(seconds({{0, 0}, {2, 0}}), 0.2, 1e-12);
  EXPECT_NEAR(seconds({{0, 0}, {100, 0}}), 2.25, 1e-12);
  EXPECT_NEAR(seconds({{0, 0}, {1, 0}, {1, 0}, {99, 0}, {100, 0}}), 2.25, 1e-12);
  EXPECT_NEAR(seconds({{0, 0}, {100, 0}, {0, 0}}), 4.5, 1e-12);
  EXPECT_NEAR(plot::move_seconds(2, device.draw), 0.2, 1e-12);
  EXPECT_NEAR(plot::move_seconds(100, device.draw), 2.25, 1e-12);

  // A right angle is taken on a circle of radius 0.127 / (√2 - 1).
  const double corner = std::sqrt(200 * 0.127 / (std::sqrt(2) - 1));
  EXPECT_NEAR(seconds({{0, 0}, {100, 0}, {100, 100}}), 4.25 + (50 - corner) * (50 - corner) / (200 * 50), 1e-12);
}

TEST(Motion, ADriverWithTimeSlicesCutsShortRunsShort) {
  const plot::Device device = plot::load_device("axidraw");
  EXPECT_NEAR(plot::stroke_seconds(Polyline{{0, 0}, {100, 0}}, device), 2 + 50.0 / 762, 1e-12);
  // 0.1 mm is over within one slice, at the speed that two ramps would only touch.
  EXPECT_NEAR(plot::stroke_seconds(Polyline{{0, 0}, {0.1, 0}}, device), 0.1 / std::sqrt(76.2), 1e-12);
}

TEST(Motion, TheAxidrawKeepsThePenDownAcrossATinyGap) {
  const auto cost = [](double gap) {
    return Sketch().line({{10, 10}, {50, 10}}).line({{50 + gap, 10}, {90, 10}}).plan().pens.at(0).cost;
  };
  EXPECT_EQ(cost(0.15).strokes, 2U);
  EXPECT_GT(cost(0.16).seconds - cost(0.15).seconds, 2 * 0.138);
}

TEST(Motion, CountsLiftsAndTheWayHomeInTheTime) {
  const PlotCost cost = Sketch(290, 210).line({{100, 0}, {200, 0}}).plan({}, "saxi").pens.at(0).cost;
  EXPECT_EQ(cost.travel_mm, 0);
  EXPECT_NEAR(cost.seconds, 1 + 0.24 + 2.25 + 1.5, 1e-9);
}

}  // namespace
}  // namespace frond::test
