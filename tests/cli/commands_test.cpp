#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "cli/command_fixture.hpp"
#include "frond/frond.hpp"

namespace frond::test {
namespace {

using Commands = CommandTest;

TEST_F(Commands, RenderWritesEachFileInItsFormat) {
  const Grammar grammar = load(*this / "plant.lsys");
  EXPECT_EQ(output_of("frond render plant.lsys -o a.svg -o b.PDF -o c.json -o a.svg"), "");
  EXPECT_EQ(slurp(*this / "a.svg"), render(grammar, Format::svg));
  EXPECT_EQ(slurp(*this / "b.PDF"), render(grammar, Format::pdf));
  EXPECT_EQ(slurp(*this / "c.json"), render(grammar, Format::json));
  EXPECT_EQ(output_of("frond plant.lsys"), render(grammar, Format::svg));
  EXPECT_EQ(output_of("frond - --format json < plant.lsys"), render(grammar, Format::json));
}

TEST_F(Commands, FormatWinsForOneFileAndFillsInForSeveral) {
  const std::string json = output_of("frond plant.lsys --format json");
  EXPECT_EQ(output_of("frond plant.lsys --format json -o a.svg; cat a.svg"), json);
  EXPECT_EQ(output_of("frond plant.lsys --format json -o b.pdf -o -; head -c 4 b.pdf"), json + "%PDF");
  EXPECT_THAT(refusal_of("frond plant.lsys --format json -o c.svg -o c.pdf"), HasSubstr("none of these files"));
  EXPECT_THAT(refusal_of("frond plant.lsys -o c.svg -o c.jpg"), HasSubstr("'c.jpg' tells no format"));
  EXPECT_EQ(output_of("ls"), "a.svg\nb.pdf\nplant.lsys\n");
}

TEST_F(Commands, RenderWritesAPngBesideOtherFilesAndNeverOverItsSource) {
  const std::string png = render(load((*this / "plant.lsys").string()), Format::png, {.dpi = 30});
  EXPECT_EQ(output_of("frond plant.lsys --dpi 30 -o a.svg -o a.PNG; cat a.PNG"), png);
  EXPECT_THAT(refusal_of("frond a.svg --format png -o a.svg"), HasSubstr("its own grammar"));
  EXPECT_THAT(slurp(*this / "a.svg"), StartsWith("<?xml"));
}

TEST_F(Commands, RenderNeverReplacesItsGrammar) {
  EXPECT_THAT(refusal_of("frond plant.lsys --format svg -o ./plant.lsys"), HasSubstr("its own grammar"));
  EXPECT_THAT(slurp(*this / "plant.lsys"), StartsWith("title:"));
}

TEST_F(Commands, ReportAnErrorAtItsPlace) {
  put("bad.lsys", "axiom: F\nangel: 20\n");
  EXPECT_THAT(failure_of("frond bad.lsys --quiet", 1), AllOf(StartsWith("bad.lsys:2:1: error: "), HasSubstr("^")));
  EXPECT_THAT(failure_of("frond absent.lsys", 1), HasSubstr("absent.lsys"));
}

TEST_F(Commands, SayEachThingOnceAndNothingWhenQuiet) {
  const std::string command = "frond sheet --axiom F+F -n 0 --vary seed=1..3 -o a.svg -o a.pdf";
  const Ran ran = run(command);
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.err, HasSubstr("warning:"));
  EXPECT_EQ(ran.err.find("warning:"), ran.err.rfind("warning:")) << ran.err;
  EXPECT_EQ(output_of(command + " --quiet"), "");
}

TEST_F(Commands, InfoPrintsCountsAndBounds) {
  const std::string square = "frond info --axiom F+F+F+F --angle 90 -n 0 --page 300x200";
  EXPECT_EQ(output_of(square),
            "iterations: 0\nsymbols: 7\nsegments: 4\nbounds: [-1, 0, 0, 1]\npage: 300 x 200 px (79.4 x 52.9 mm)\n");
  const auto json = nlohmann::json::parse(output_of(square + " --json"));
  EXPECT_EQ(json.at("iterations"), 0);
  EXPECT_EQ(json.at("symbols"), 7);
  EXPECT_EQ(json.at("segments"), 4);
  EXPECT_THAT(json.at("bounds").get<std::vector<double>>(),
              testing::Pointwise(testing::DoubleNear(1e-12), {-1, 0, 0, 1}));
  EXPECT_EQ(json.at("page_px"), nlohmann::json({300, 200}));
  EXPECT_FALSE(json.contains("strokes"));
  EXPECT_TRUE(nlohmann::json::parse(output_of("frond info --axiom A -n 0 --json -q")).at("bounds").is_null());
}

TEST_F(Commands, InfoPrintsEveryDigit) {
  const std::string command = "frond info --axiom F --rule 'F -> F+F-F' --angle 120 -n 50";
  EXPECT_THAT(output_of(command), HasSubstr("segments: 717897987691852588770249\n"));  // 3^50
  EXPECT_THAT(output_of(command + " --json"), HasSubstr("\"segments\": 717897987691852588770249,"));
}

TEST_F(Commands, InfoPricesAPlotForEachPen) {
  // Two strokes of 50 mm with a gap of 50 mm, the first drawn twice.
  const std::string command = R"(frond info --axiom "[F]Ff'F" -n 0 --palette 'red blue' --plot --pen-width 0.001mm )"
                              "--page 200x170mm --margin 10mm --stroke-width 0.001mm";
  const auto json = nlohmann::json::parse(output_of(command + " --json"));
  EXPECT_EQ(json.at("strokes"), 2);
  EXPECT_NEAR(json.at("ink_mm"), 100, 0.5);
  EXPECT_GE(json.at("travel_mm"), 0);
  EXPECT_GT(json.at("seconds"), 0);
  EXPECT_NEAR(json.at("turtle_order").at("ink_mm"), 150, 0.5);
  ASSERT_EQ(json.at("pens").size(), 2U);
  EXPECT_EQ(json["pens"][1].at("color"), "#0000ff");
  EXPECT_NEAR(json["pens"][1].at("ink_mm"), 50, 0.5);
  EXPECT_THAT(output_of(command), testing::ContainsRegex("pen 2 #0000ff +1 +50 .*\ntotal +2 +100 .*\nturtle order "));
}

TEST_F(Commands, ListGivesALineEachWithTheNameFirst) {
  std::string names;
  for (const Entry& entry : builtins()) names += entry.name + "\n";
  EXPECT_EQ(output_of("frond list | cut -d ' ' -f 1"), names);
  put("two.l", "First {\n Angle 4\n Axiom F\n}\nSecond {\n Angle 4\n Axiom F+F\n}\n");
  EXPECT_EQ(output_of("frond list two.l | cut -d ' ' -f 1"), "First\nSecond\n");
  EXPECT_THAT(output_of("frond info two.l --entry Second -n 0"), HasSubstr("segments: 2\n"));
  EXPECT_THAT(failure_of("frond list plant.lsys", 1), HasSubstr("not a Fractint file"));
}

TEST_F(Commands, InfoQuotesAnyNameOfADevice) {
  put("a\"\\\t\xff.device", "base: axidraw\n");
  EXPECT_THAT(output_of("frond info plant.lsys --json --device ./a*.device"),
              HasSubstr("\"device\": \"a\\\"\\\\ \uFFFD\","));
}

TEST_F(Commands, ConvertWritesTheFlagsIn) {
  const std::string flags = " --set turn=40 -n 3 --rule 'F -> F[+F]-F' ";
  EXPECT_EQ(output_of("frond convert plant.lsys" + flags + "| frond - --format json"),
            output_of("frond plant.lsys --format json" + flags));
}

TEST_F(Commands, ServePrintsItsAddressAndEndsOnASignal) {
  const Ran ran =
      run("coproc { exec frond serve plant.lsys --port 0; }; server=$COPROC_PID; "
          "read -r line <&${COPROC[0]}; echo $line; kill $server; wait $server");
  if (ran.err.find("without the studio") != std::string::npos) GTEST_SKIP() << ran.err;
  EXPECT_THAT(ran.out, testing::ContainsRegex("http://127.0.0.1:[1-9][0-9]*"));
  EXPECT_EQ(ran.status, 128 + SIGTERM);
}

}  // namespace
}  // namespace frond::test
