// No output destroys a file that the run reads, or another output.
#include <fmt/format.h>

#include "cli/command_fixture.hpp"
#include "frond/frond.hpp"

namespace frond::test {
namespace {

class Overwrite : public CommandTest {
 protected:
  Overwrite() {
    put("leaf.svg", R"(<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0L4 -9L-4 -9Z"/></svg>)");
    put("leaf.lsys", "iterations: 0\nstamp L: \"leaf.svg\"\naxiom: FL\n");
    put("my.gcode", slurp(source_dir() / "src/plot/device/builtin/grbl-z.device"));
    write(load((*this / "plant.lsys").string()), *this / "art.svg");
  }

  void expect_spared(const std::string& file, const std::string& command, const std::string& message) const {
    const std::string before = slurp(*this / file);
    EXPECT_THAT(refusal_of(command), HasSubstr(message)) << command;
    EXPECT_TRUE(slurp(*this / file) == before) << command;
  }
};

TEST_F(Overwrite, SparesAStampByAnyNameOrLink) {
  output_of("mkdir sub; ln -s leaf.svg soft.svg; ln leaf.svg hard.svg; ln -s .. sub/up");
  for (const char* name : {"leaf.svg", "./leaf.svg", "sub/../leaf.svg", "$PWD/leaf.svg", "soft.svg", "hard.svg",
                           "sub/up/leaf.svg", "- >> leaf.svg", "/dev/stdout 1<> leaf.svg", "/dev/fd/5 5>> leaf.svg"}) {
    expect_spared("leaf.svg", fmt::format("frond leaf.lsys -o new.pdf -o {}", name), "its own stamp file");
  }
  expect_spared("leaf.svg", "frond - -o leaf.svg < leaf.lsys", "its own stamp file");
  expect_spared("leaf.svg", "frond sheet leaf.lsys --vary seed=1,2 -o leaf.svg", "its own stamp file");
  EXPECT_FALSE(std::filesystem::exists(*this / "new.pdf"));
}

TEST_F(Overwrite, SparesADeviceFileButNotTheNameOfABuiltInOne) {
  expect_spared("my.gcode", "frond plant.lsys --device my.gcode -o my.gcode", "its own device file");
  expect_spared("my.gcode", "frond info plant.lsys --device my.gcode >> my.gcode", "which this run reads");
  output_of("echo old > marlin; frond plant.lsys --device marlin --format gcode -o marlin; grep -q G21 marlin");
  output_of("frond info plant.lsys --device marlin > marlin");
}

TEST_F(Overwrite, SparesAGrammarFileWhateverItIsCalled) {
  output_of("cp plant.lsys text.svg; ln -s plant.lsys link.svg");
  expect_spared("text.svg", "frond text.svg -o text.svg", "its own grammar");
  for (const char* words : {"plant.lsys -o link.svg", "- -o link.svg < plant.lsys", "plant.lsys >> plant.lsys",
                            "/dev/stdin -o link.svg < plant.lsys", "sheet plant.lsys --vary n=1,2 -o link.svg"}) {
    expect_spared("plant.lsys", fmt::format("frond {}", words), "its own grammar");
  }
}

TEST_F(Overwrite, NothingIsPrintedIntoAnInput) {
  for (const char* command : {"convert", "expand", "info", "list"}) {
    expect_spared("art.svg", fmt::format("frond {} art.svg 1<> art.svg", command), "which this run reads");
  }
  expect_spared("leaf.svg", "frond convert leaf.lsys >> leaf.svg", "which this run reads");
  EXPECT_THAT(refusal_of("frond convert plant.lsys > plant.lsys"), HasSubstr("the shell empties"));
}

TEST_F(Overwrite, AnSvgSourceKeepsItsGrammar) {
  expect_spared("art.svg", "frond art.svg --inline -o art.svg", "--inline leaves it out");
  expect_spared("art.svg", "frond art.svg --no-source -o art.svg", "--no-source leaves it out");
  expect_spared("art.svg", "frond - --no-source -o art.svg < art.svg", "--no-source leaves it out");
  expect_spared("art.svg", "frond sheet art.svg --vary n=1,2 -o art.svg", "a sheet carries none");
  expect_spared("art.svg", "frond art.svg >> art.svg", "its own grammar");
  for (const char* format : {"pdf", "pdf-path", "html", "json", "hpgl", "gcode"}) {
    expect_spared("art.svg", fmt::format("frond art.svg --format {} -o art.svg", format), "only an SVG carries one");
  }
  output_of("{ echo '<html><p>My page'; sed 's/<?xml[^>]*>//' art.svg; } > page.html");
  expect_spared("page.html", "frond page.html --format svg -o page.html", "its own grammar");
}

TEST_F(Overwrite, AnSvgSourceKeepsAGrammarThatIsTooLongToEmbed) {
  std::string svg = slurp(*this / "art.svg");
  std::string comments;
  while (comments.size() < 9'100'000) comments += "# " + std::string(10'000, 'x') + "\n";
  put("art.svg", svg.insert(svg.find("axiom:"), comments));
  expect_spared("art.svg", "frond art.svg -o art.svg", "too long");
}

TEST_F(Overwrite, AnSvgThatCarriesTheGrammarMayReplaceItsSource) {
  output_of("frond art.svg -o art.svgz");
  int angle = 30;
  for (const char* file : {"art.svg", "art.svgz"}) {
    for (const char* flags : {"", "--compact", "--animate grow", "--plot", "--show-travel", "--zoom 2"}) {
      ++angle;
      const std::string command =
          fmt::format("frond -q {0} --angle {1} {2} -o {0}; frond -q convert {0}", file, angle, flags);
      EXPECT_THAT(output_of(command), HasSubstr(fmt::format("angle: {}\n", angle))) << command;
    }
  }
}

TEST_F(Overwrite, TwoFormatsDoNotShareAFile) {
  output_of("ln -s art.svg art.pdf; ln -s new.svg new.pdf");
  expect_spared("art.svg", "frond plant.lsys -o art.svg -o art.pdf", "are one file");
  expect_spared("art.svg", "frond plant.lsys -o new.svg -o ./new.pdf", "are one file");
  expect_spared("art.svg", "frond plant.lsys --format json -o - -o art.svg >> art.svg", "are one file");
  EXPECT_EQ(output_of("frond plant.lsys -o new.svg -o ./new.svg; cat new.svg"), output_of("frond plant.lsys"));
  EXPECT_EQ(output_of("ln art.svg hard.pdf; frond plant.lsys -o art.svg -o hard.pdf; head -qc4 hard.pdf"), "%PDF");
}

TEST_F(Overwrite, TheLibraryRefusesToo) {
  const std::filesystem::path stamp = *this / "leaf.svg";
  const std::filesystem::path art = *this / "art.svg";
  const std::string before = slurp(stamp) + slurp(art);
  const Grammar leaf = load((*this / "leaf.lsys").string());
  const Grammar drawn = parse(read(art.string()));
  ASSERT_EQ(leaf.files().size(), 2U);
  EXPECT_TRUE(std::filesystem::equivalent(leaf.files()[1], stamp));
  EXPECT_TRUE(load("bush").files().empty());

  EXPECT_THROW(write(leaf, stamp), Error);
  EXPECT_THROW(write_all(leaf, {{*this / "leaf.lsys", Format::svg}}), Error);
  EXPECT_THROW(write_all(leaf, {{art, Format::svg}, {art, Format::pdf}}), Error);
  EXPECT_THROW(write(drawn, art, {.inline_svg = true}), Error);
  EXPECT_THROW(write_sheet({.cells = {{drawn, "a"}, {leaf, "b"}}}, {{stamp}}), Error);
  EXPECT_THROW(write_sheet({.cells = {{leaf, "a"}, {drawn, "b"}}}, {{art}}), Error);
  EXPECT_EQ(slurp(stamp) + slurp(art), before);

  // A name for messages is no file that was read.
  write(parse({.text = "axiom: F", .name = art.string()}), art, {.inline_svg = true});
  EXPECT_THAT(slurp(art), Not(HasSubstr("frond:lsys")));
}

}  // namespace
}  // namespace frond::test
