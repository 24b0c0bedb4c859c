#include <gmock/gmock.h>

#include "import/scan.hpp"
#include "support/loading.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using testing::StartsWith;

std::string word_of_text(const std::string& text, const LoadOptions& options = {}) {
  return word_of(load_text(text, options).grammar);
}

constexpr const char* continued_grammar = R"(title: Fork
description: One stem
  and two twigs.
let turn = 10
  + 20 in 0..90
iterations: 1
angle: 9
stamp P: petal  # small
         size=0.5
axiom:
  A(1)
A(x) : x > 0
  && x < 2
  -> F  # the stem
     # Two twigs:
     [+(turn) P]  # left

     [-(turn) F(x,
        2)]
     : 3
)";

TEST(Continuation, JoinsEveryKindOfStatement) {
  const std::string tabbed = importing::replaced(importing::replaced(continued_grammar, "\n  ", "\n\t"), "\n", "\r\n");
  const std::string indented = "  " + importing::replaced(continued_grammar, "\n", "\n  ");
  for (const std::string& text : {std::string(continued_grammar), tabbed, indented}) {
    for (const char* dialect : {"", "lsys", "text"}) {
      const Loaded loaded = load_text(text, {.dialect = dialect});
      EXPECT_EQ(word_of(loaded.grammar), "F[+(30)P][-(30)F(1,2)]") << dialect << text;
      EXPECT_EQ(loaded.grammar.setting("description"), "One stem and two twigs.");
      EXPECT_EQ(loaded.messages, "");
    }
  }
  EXPECT_EQ(word_of_text("iterations: 1\naxiom: A\nA -> F /* a\nb */\n  /* c */ G"), "FG");
  EXPECT_EQ(word_of_text("iterations: 1\naxiom: A", {.rules = {"A -> F\n  [+F]"}}), "F[+F]");
  EXPECT_EQ(word_of_text("n = 1\nω: A\np1: A → F\n    [−F]\n    [+F]"), "F[-F][+F]");
  EXPECT_EQ(load_text("title:\n  \"a # b\" # c\naxiom: F").grammar.setting("title"), "a # b");
}

TEST(Continuation, LeavesStatementsAndSlipsAlone) {
  EXPECT_EQ(word_of_text("axiom: AB\nA -> F\n  B -> G\n  iterations: 1"), "FG");
  EXPECT_THAT(refusal_of("axiom: A\nA -> F\n  angel: 30"), HasSubstr("did you mean 'angle'?"));
  EXPECT_THAT(refusal_of("  axiom: A\n  A -> F\n  [+F]"), StartsWith("in:3:3: error: this line is neither"));
  EXPECT_THAT(refusal_of("axiom: A\ninterpretation:\n  [+F]"), StartsWith("in:3:3: error: this line is neither"));
  EXPECT_THAT(refusal_of("axiom: A\nA -> F\n  -> G"), StartsWith("in:3:3: error: this rule has no symbol"));
  EXPECT_THAT(load_text("axiom: A\nA -> F\n  //[+F]").messages, StartsWith("in:3:3: warning: this line is a comment"));
  EXPECT_THAT(load_text("axiom: A\npalette: red\n  #00f, tan").messages, HasSubstr("to continue the palette"));
  EXPECT_THAT(load_text("axiom: A\nA -> F\n  G # F").messages, StartsWith("in:3:5: warning: this comment holds"));
  EXPECT_THAT(load_text("axiom: A\nA -> F\n  this makes the stem").messages,
              StartsWith("in:3:3: warning: an indented"));
  EXPECT_THAT(load_text("axiom: F repeat(3) [F+]").messages, StartsWith("in:1:10: warning: without a ':'"));
}

TEST(Continuation, ErrorsPointAtTheContinuedLine) {
  EXPECT_EQ(refusal_of("axiom: A\nA -> F # one\n  # two\n\t α F(bent)\n  G"),
            "in:4:7: error: unknown name 'bent'\n    α F(bent)\n        ^\n"
            "  fix: give it a value first, as in 'let bent = 1'");
  for (const auto& [text, place] :
       std::vector<std::pair<std::string, std::string>>{{"axiom: A\nA -> F(bent)\n  G", "in:2:8:"},
                                                        {"axiom: A\r\nA -> F\r\n  /* é */ G(1 +\r\n   )", "in:4:4:"},
                                                        {"axiom:\n  F(1", "in:2:6:"},
                                                        {"axiom: F\npalette: red\n  tael", "in:3:3:"},
                                                        {"axiom: P\nstamp P: petal\n  sise=2", "in:3:3:"},
                                                        {"axiom: A\nA → −F\n  G(bent)\n  −F", "in:3:5:"}}) {
    EXPECT_THAT(refusal_of(text), StartsWith(place)) << text;
  }
  EXPECT_THAT([] { word_of_text("iterations: 1\naxiom: A(0)\nA(x) -> F\n  F(1/x)"); },
              testing::ThrowsMessage<Error>(StartsWith("in:4:6:")));
}

TEST(Continuation, IsPrintedAsItWasWritten) {
  EXPECT_EQ(load_text(continued_grammar).grammar.to_lsys(), continued_grammar);
  EXPECT_EQ(load_text("title: T\naxiom: A\nA → −F\n   −G # c\n   H").grammar.to_lsys(),
            "title: T\naxiom: A\nA -> -F\n   # c\n   -G\n   H\n");
  // On two lines, the second would start with a comment's mark.
  EXPECT_EQ(load_text("title: T\naxiom: F #\n  G # why").grammar.to_lsys(), "title: T\n# why\naxiom: F #G\n");
}

TEST(Continuation, TravelsInAnSvgWithItsStamp) {
  const Scratch scratch;
  scratch.put("dot.svg", "<svg><circle r='1'/></svg>");
  const std::string tail = "\n  size=2  # large\naxiom: F\n  P\n";
  scratch.put("a.lsys", "iterations: 0\nstamp P:\n  \"dot.svg\"" + tail);
  const Ran ran = scratch.run("frond a.lsys -o a.svg && rm dot.svg && frond convert a.svg");
  EXPECT_THAT(ran.out, testing::AllOf(HasSubstr("stamp P:\n  \"<svg"), testing::EndsWith("</svg>\"" + tail)))
      << ran.err;
}

TEST(Continuation, IndentedLinesThatAPasteGaveAMeaningKeepIt) {
  EXPECT_EQ(translated("axiom: F\n  angle = 25\n  n = 2\nF -> FX\n  X = FF\n  Step 3"),
            "axiom: F | angle: 25 | iterations: 2 | F -> FX | X -> FF | step: 3");
  EXPECT_EQ(translated("angle: 25\n  F+F\nF -> FF"), "angle: 25 | axiom: F+F | F -> FF");
  for (const auto& [text, meaning] : std::vector<std::pair<std::string, std::string>>{
           {"axiom: F\nF -> [F\n  ]", "axiom: F | F -> [F"},
           {"axiom: P\nstamp P: petal\n  fill=red", "axiom: P | stamp P: petal | fill: red"}}) {
    EXPECT_EQ(translated(text), meaning);
    EXPECT_THAT(load_text(text).messages, StartsWith("in:3:3: warning: this line is read as in a pasted text"));
  }
  EXPECT_EQ(word_of_text("axiom: F\n  n = 1\nF -> [\n    +F\n  ]"), "[+F]");
}

TEST(Continuation, OverridesAreWrittenOverAllLinesOfAValue) {
  const auto written = [](const std::string& text, LoadOptions options) {
    Source source{.text = text};
    write_overrides(source, options);
    return source.text;
  };
  EXPECT_EQ(written("axiom: F\r\n  G # why\r\n  H\r\nF -> G\r\n", {.settings = {{"axiom", "X"}}}),
            "axiom: X\r\n   # why\r\nF -> G\r\n");
  EXPECT_EQ(written("axiom: F\n  G\nF -> G\n", {.settings = {{"angle", "9"}}}), "axiom: F\n  G\nangle: 9\nF -> G\n");
  EXPECT_EQ(written("let a = 1\n  + 2\n  in 0..9\naxiom: F(a)", {.parameters = {{"a", "5"}}}),
            "let a = 5\n  in 0..9\naxiom: F(a)");
}

}  // namespace
}  // namespace frond::test
