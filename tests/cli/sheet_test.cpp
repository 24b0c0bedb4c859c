#include <fmt/format.h>

#include <pugixml.hpp>

#include "cli/command_fixture.hpp"
#include "frond/frond.hpp"

namespace frond::test {
namespace {

using testing::ElementsAre;

class SheetCommand : public CommandTest {
 protected:
  /// The labels of a sheet of the plant, in order.
  std::vector<std::string> labels_of(const std::string& flags) const {
    pugi::xml_document svg;
    EXPECT_TRUE(svg.load_string(output_of("frond sheet plant.lsys " + flags).c_str()));
    std::vector<std::string> labels;
    for (const pugi::xpath_node& text : svg.select_nodes("//text[contains(., '=')]")) {
      labels.emplace_back(text.node().child_value());
    }
    return labels;
  }
};

TEST_F(SheetCommand, ReadsRangesAndLists) {
  EXPECT_THAT(labels_of("--vary seed=1..3"), ElementsAre("seed=1", "seed=2", "seed=3"));
  EXPECT_THAT(labels_of("--vary 'turn=1..-1, 9'"), ElementsAre("turn=1", "turn=0", "turn=-1", "turn=9"));
  EXPECT_THAT(labels_of("--vary turn=0.1..0.3:0.1"), ElementsAre("turn=0.1", "turn=0.2", "turn=0.3"));
  EXPECT_THAT(labels_of("--vary turn=0.5..1.5"),
              ElementsAre("turn=0.5", "turn=0.75", "turn=1", "turn=1.25", "turn=1.5"));
  EXPECT_THAT(labels_of("--vary 'turn=max(1,2),3'"), ElementsAre("turn=max(1,2)", "turn=3"));
  EXPECT_THAT(labels_of("--vary 'camera=0,0;30,10'"), ElementsAre("camera=0,0", "camera=30,10"));
}

TEST_F(SheetCommand, VariesASettingAcrossAndAParameterDown) {
  Sheet sheet{.title = "Plant", .columns = 3};
  for (const std::string turn : {"20", "40"}) {
    for (const std::string steps : {"1", "2", "3"}) {
      sheet.cells.push_back({load(*this / "plant.lsys", {{{"iterations", steps}}, {{"turn", turn}}}),
                             fmt::format("iterations={}, turn={}", steps, turn)});
    }
  }
  write_sheet(sheet, {{*this / "expected.svg"}});
  EXPECT_EQ(output_of("frond sheet plant.lsys --vary n=1..3 --vary turn=20,40"), slurp(*this / "expected.svg"));
}

TEST_F(SheetCommand, RefusesWhatItCannotVary) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "needs something to vary"},
      {"--vary trun=1,2", "did you mean 'turn'?"},
      {"--vary seed", "a name, = and a value"},
      {"--vary seed=1,,2", "empty value"},
      {"--vary seed=1..x", "cannot read the range"},
      {"--vary seed=1..5:0", "cannot read the range"},
      {"--vary seed=1..1e15", "a sheet holds"},
      {"--vary seed=1..100 --vary turn=1..100", "a sheet holds"},
      {"--vary seed=1 --vary seed=2", "twice"},
      {"--vary seed=1 --vary turn=2 --vary step=3", "at most twice"},
  };
  for (const auto& [flags, cause] : cases) EXPECT_THAT(refusal_of("frond sheet plant.lsys " + flags), HasSubstr(cause));
}

TEST_F(SheetCommand, CataloguesAFractintFileAndSparesItsSoundEntries) {
  put("three.l",
      "First {\n Angle 4\n Axiom F+F\n}\n"
      "Broken {\n Angle 4\n}\n"
      "Third {\n Angle 6\n Axiom F++F++F\n}\n");
  const Ran ran = run("frond sheet three.l -n 1 -o all.pdf && pdftotext all.pdf -");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, AllOf(HasSubstr("First"), HasSubstr("Third"), Not(HasSubstr("Broken"))));
  EXPECT_THAT(ran.err, AllOf(StartsWith("three.l:5"), HasSubstr("warning: 'Broken' is left out")));
}

}  // namespace
}  // namespace frond::test
