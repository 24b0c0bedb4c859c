// The grammar that an SVG carries.
#include <gmock/gmock.h>

#include "export/svg/metadata.hpp"
#include "import/svg/source.hpp"
#include "support/svg_marks.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

std::string carried(const std::string& svg, const LoadOptions& options = {}) {
  return importing::grammar_in_svg(svg, "art.svg", options);
}

std::string in_svg(const std::string& markup) { return "<svg xmlns='http://www.w3.org/2000/svg'>" + markup + "</svg>"; }

TEST(SvgSource, GivesTheSameBytesAgainForEveryKindOfSvg) {
  const Scratch folder;
  folder.put("secret-leaf.svg", in_svg("<path d='M0 0C3-5 9-4 12 0Q6 7 0 0z' fill='green'/>"));
  const auto path =
      folder.put("mine.lsys",
                 "let turn = 20\nangle: turn  # a <comment> & ]]>\nangle-jitter: 4\n"
                 "stamp L: \"secret-leaf.svg\"\naxiom: A\nA -> FFFFFFFF[+AL][-A]A\ninterpretation:\nA -> F\n");
  const Grammar grammar =
      load(path, {.settings = {{"seed", "7"}, {"iterations", "3"}}, .parameters = {{"turn", "31"}}});
  const Scratch elsewhere;
  for (const Options& options :
       {Options{}, Options{.compact = true}, Options{.animate = Animation::grow}, Options{.plot = true}}) {
    for (const Format format : {Format::svg, Format::svgz}) {
      const std::string bytes = render(grammar, format, options);
      EXPECT_EQ(render(load(elsewhere.put("other.name", bytes)), format, options), bytes);
      EXPECT_EQ(carried(bytes).find("secret-leaf"), std::string::npos);
      EXPECT_EQ(carried(bytes).find(folder.path().string()), std::string::npos);
    }
  }
}

TEST(SvgSource, HasTheIterationsThatWereChosen) {
  EXPECT_THAT(carried(render(grammar_from(bush_rules), Format::svg)), HasSubstr("iterations: 4\n"));
}

TEST(SvgSource, StillReadsVersionOne) {
  const Grammar grammar = load(source_dir() / "tests/import/version-1.svg");
  EXPECT_EQ(grammar.setting("title"), "Stored & <kept>");
  EXPECT_EQ(strays(read_picture(slurp(source_dir() / "tests/import/version-1.svg")),
                   read_picture(render(grammar, Format::svg)), 0.1),
            0);
}

TEST(SvgSource, KeepsCharactersThatXmlCannot) {
  const std::string text = "axiom: \x01%41 é ]]> &amp; <\n";
  const std::string element = exporting::svg_metadata(text, "");
  EXPECT_EQ(element.find('\x01'), std::string::npos);
  EXPECT_EQ(carried(in_svg(element)), text);
}

TEST(SvgSource, IsFoundHoweverAnEditorSpellsIt) {
  for (const std::string markup :
       {"<g xmlns:ns1='urn:frond:source'><ns1:lsys\n  ns1:version = '1' id='a>b'>F -&gt; G&#10;</ns1:lsys ></g>",
        "<lsys version='1' xmlns='urn:frond:source'><![CDATA[F -> G]]>\r\n</lsys>",
        "<!-- <f:lsys xmlns:f='urn:frond:source' version='1'>no</f:lsys> --><x:lsys xmlns:x='urn:other'>no</x:lsys>"
        "<f:lsys xmlns:f='urn:frond:source' version='1'>F -> <!-- </f> -->G\n</f:lsys>"}) {
    EXPECT_EQ(carried(in_svg(markup)), "F -> G\n");
    const std::string svg = in_svg(markup);
    std::size_t at = 0;
    const auto byte_by_byte = [&] { return std::string_view(svg).substr(std::min(at++, svg.size()), 1); };
    EXPECT_EQ(importing::grammar_in_svg(byte_by_byte, "art.svg", {}), "F -> G\n");
  }
}

TEST(SvgSource, IsLimitedByItsOwnSizeAndNotThePictures) {
  const Scratch folder;
  const auto path = folder.put(
      "big.svg", in_svg("<path d='" + std::string(500'000, '1') + "'/>" + exporting::svg_metadata("axiom: F\n", "")));
  EXPECT_EQ(read(path, {.max_file_size = 100}).text, "axiom: F\n");
  EXPECT_THAT(error_of([&] { read(path, {.max_file_size = 5}); }), HasSubstr("--max-file-size"));
  const std::string endless = in_svg(exporting::svg_metadata(std::string(100'000, 'F'), ""));
  EXPECT_THAT(error_of([&] { carried(endless, {.max_file_size = 5}); }), HasSubstr("--max-file-size"));
}

TEST(SvgSource, SaysWhyItCannotBeRead) {
  const Grammar grammar = grammar_from("axiom: F");
  const std::string svg = render(grammar, Format::svg);
  const std::vector<std::pair<std::string, std::string>> cases{
      {render(grammar, Format::svg, {.source = false}), "carries no grammar"},
      {render(grammar, Format::svg, {.inline_svg = true}), "carries no grammar"},
      {render(grammar, Format::html), "carries no grammar"},
      {in_svg("<lsys xmlns='urn:frond:source' version='2'>?</lsys>"), "use a newer frond"},
      {in_svg("<lsys xmlns='urn:frond:source'>axiom: F</lsys>"), "no format version"},
      {svg.substr(0, svg.find("axiom")), "cut short"},
      {render(grammar, Format::svgz).substr(0, 130), "cut short"}};
  const Scratch folder;
  for (const auto& one : cases) {
    EXPECT_THAT(error_of([&] { read(folder.put("art.svg", one.first)); }),
                testing::AllOf(HasSubstr("art.svg"), HasSubstr(one.second)));
  }
}

TEST(SvgSource, LeavesAGrammarThatStartsWithAnAngleBracketAlone) {
  const Scratch folder;
  EXPECT_EQ(read(folder.put("a.svg", "< -> svg\naxiom: F\n")).text, "< -> svg\naxiom: F\n");
}

TEST(SvgSource, ComesThroughAPipeWithoutBreakingIt) {
  const Ran ran = Scratch().run("set -o pipefail; frond bush -n 5 | frond expand - -n 1");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.out, "FF-[-F+F+F]+[+F-F-F]\n");
}

TEST(SvgSource, TellsOfAViewThatItDoesNotCarry) {
  std::string said;
  carried(render(grammar_from("axiom: F"), Format::svg, {.zoom = 2}),
          {.on_message = [&](const Message& m) { said = m.text; }});
  EXPECT_THAT(said, HasSubstr("--zoom 2"));
}

TEST(SvgSource, SurvivesInkscape) {
  const Scratch folder;
  if (folder.run("command -v inkscape").status != 0) GTEST_SKIP() << "Inkscape is not installed";
  const Ran ran = folder.run(
      "frond bush -n 2 --title 'a  <b> & é' -o a.svg && export INKSCAPE_PROFILE_DIR=$PWD/profile && "
      "inkscape a.svg -o saved.svg && inkscape a.svg --export-plain-svg -o plain.svg && "
      "frond saved.svg | cmp - a.svg && frond plain.svg | cmp - a.svg");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
}

}  // namespace
}  // namespace frond::test
