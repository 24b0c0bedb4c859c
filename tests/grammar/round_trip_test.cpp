// A flag reads as a file does, and whatever is printed reads back the same.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <sstream>

#include "import/svg/source.hpp"
#include "io/decode.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

std::string derived(const Grammar& grammar) {
  std::ostringstream out;
  expand(grammar, out);
  return out.str();
}

/// As the command would read a file with these bytes.
Grammar from_file(const std::string& bytes) { return parse({.text = io::decode_text(bytes, "file")}); }

std::string word_from_flags(const std::string& axiom, const std::vector<std::string>& rules) {
  return derived(parse({}, {.settings = {{"axiom", axiom}, {"iterations", "1"}}, .rules = rules}));
}

void expect_reads_back(const Grammar& grammar) {
  const std::string text = grammar.to_lsys();
  SCOPED_TRACE(text);
  try {
    const Grammar again = from_file(text);
    EXPECT_EQ(again.to_lsys(), text);
    EXPECT_EQ(derived(again), derived(grammar));
    for (const char* name : {"title", "description", "angle"}) EXPECT_EQ(again.setting(name), grammar.setting(name));
    EXPECT_EQ(derived(parse({.text = text}, {.dialect = "lsys"})), derived(grammar));
  } catch (const Error& error) {
    ADD_FAILURE() << error.what();
  }
}

/// The source in the SVG must draw that SVG again.
void expect_redraws(const std::string& svg) {
  SCOPED_TRACE(svg);
  EXPECT_EQ(render(parse({.text = importing::grammar_in_svg(svg, "picture", {})}), Format::svg), svg);
}

TEST(Flags, ReadRulesAsAFileDoes) {
  const std::vector<std::pair<std::string, std::string>> cases{{"F -> F+G, G -> F-G", "F+GF-G"},
                                                               {"F -> F+G; G -> F-G", "F+GF-G"},
                                                               {"F -> F+G\r\nG -> F-G", "F+GF-G"},
                                                               {"F=F+G", "F+GG"},
                                                               {"F -> F,G->F", "F,G->FG"},
                                                               {"F -> FF # grows, G -> F", "FFG"},
                                                               {"# the stem\nF -> F /* a\nb */ G -> f", "Ff"},
                                                               {"F\u00A0⟶ “F−F”", "F-FG"},
                                                               {"F -> F(2×3) : 0,5", "F(6)G"}};
  for (const auto& [rule, word] : cases) {
    EXPECT_EQ(word_from_flags("FG", {rule}), word) << rule;
    EXPECT_EQ(derived(from_file("axiom: FG\niterations: 1\n" + rule)), word) << rule;
  }
}

TEST(Flags, ReadSettingsAndParametersAsAFileDoes) {
  const Grammar grammar =
      parse({.text = "let a = 1 in 0..9\nlet b = 1 in 0..9\niterations: 0"},
            {.settings = {{"axiom", "\"F(a)F(b)\" # stem"}, {"angle", "22,5°"}, {"draw", "F /* only */"}},
             .parameters = {{"a", "0,5 # half"}, {"b", "2×3 in 1..7"}}});
  EXPECT_EQ(grammar.to_lsys(),
            "title: grammar\nlet a = 0.5 in 0..9  # half\nlet b = 2*3 in 1..7\niterations: 0\nangle: 22.5\n"
            "axiom: F(a)F(b)  # stem\ndraw: F  # only\n");
  EXPECT_THAT(error_from([] {
                parse({.text = "axiom: F"}, {.settings = {{"step", "1,000"}}});
              }),
              HasSubstr("--step: error: the comma in 1,000"));
}

TEST(Flags, KnowWhatTheFileDeclares) {
  const auto word = [](const std::string& text, const LoadOptions& options) {
    return derived(parse({.text = "iterations: 1\n" + text}, options));
  };
  EXPECT_EQ(word("symbols: start\naxiom: start", {.rules = {"start -> F"}}), "F");
  EXPECT_EQ(word("rewriting: sequential\naxiom: F-G", {.rules = {"F- -> f"}}), "fG");
  EXPECT_EQ(word("palette: red blue", {.settings = {{"axiom", "'F'"}}}), "'F'");
  EXPECT_EQ(word("axiom: A\nB(x,y) -> F", {.rules = {"A -> B(1,2) : 0,5"}}), "B(1,2)");
}

TEST(Flags, TakeRepeatsAndLeaveDecompositionRules) {
  EXPECT_EQ(word_from_flags("repeat(2: A) B", {"A -> repeat(i in 1..2: C(i,1)), B -> repeat(2: F) : 1"}),
            "C(1,1)C(2,1)C(1,1)C(2,1)FF");
  const Grammar grammar = parse({.text = "axiom: repeat(2: A)\ndecomposition:\nB -> repeat(2: F)"},
                                {.settings = {{"iterations", "1"}}, .rules = {"A -> B+"}});
  EXPECT_EQ(grammar.to_lsys(),
            "title: grammar\naxiom: repeat(2: A)\niterations: 1\nA -> B+\ndecomposition:\nB -> repeat(2: F)\n");
  EXPECT_EQ(derived(grammar), "FF+FF+");
  expect_reads_back(grammar);
  expect_redraws(render(grammar, Format::svg));
}

TEST(Pastes, SeeTheSymbolsAndArgumentsInsideARepeat) {
  EXPECT_EQ(derived(from_file("Axiom = repeat(k: A F(0,5))\nk = 2\nA = repeat(2: B)\nB = +G\nn = 2")),
            "+G+GF(0.5)+G+GF(0.5)");
  EXPECT_EQ(derived(from_file("axiom: repeat(2: F).")), "FF.");
}

TEST(Flags, KeepTheSymbolsThatAFileWouldLose) {
  EXPECT_EQ(word_from_flags("F # [+F]", {}), "F#[+F]");
  EXPECT_EQ(word_from_flags("F", {"F -> F # F /* F"}), "F#F/*F");
  EXPECT_EQ(word_from_flags("#F", {"# -> +", "# < F -> G"}), "+G");
  EXPECT_EQ(word_from_flags("F //*ab", {}), "F//*ab");
  EXPECT_EQ(word_from_flags("F,G->F", {}), "F,G->F");
  EXPECT_THAT(error_from([] { word_from_flags("F", {"angle: 30"}); }), HasSubstr("this rule has no arrow"));
  std::string messages;
  parse({}, {.settings = {{"axiom", "F # A"}}, .on_message = [&](const Message& m) { messages += to_string(m); }});
  EXPECT_THAT(messages, HasSubstr("--axiom: warning: this starts a comment"));
}

TEST(Printing, NamesItsDialectOnlyWhenItWouldBeMisread) {
  EXPECT_EQ(lsys("axiom: F; F -> F-G").to_lsys(), "title: test\naxiom: F\nF -> F-G\n");
  for (const char* line : {"F -> F+G, G -> F-G", "F -> F−F", "F -> \"F\"", "title: a {Axiom F}"}) {
    const Grammar grammar = lsys(std::string("axiom: #FG; iterations: 2; ") + line);
    EXPECT_THAT(grammar.to_lsys(), testing::StartsWith("dialect: lsys\n"));
    EXPECT_THAT(entries({.text = grammar.to_lsys()}), testing::IsEmpty());
    expect_reads_back(grammar);
    expect_redraws(render(grammar, Format::svg));
  }
  for (const Entry& entry : builtins()) EXPECT_THAT(load(entry.name).to_lsys(), testing::Not(HasSubstr("dialect:")));
}

TEST(Printing, MarksARuleThatWouldBeReadAsSomethingElse) {
  for (const auto& [rule, word] :
       {std::pair{"# < F -> G", "#G//Fseed"}, {"// < F -> G", "#F//Gseed"}, {"seed : 1 -> G", "#F//FG"}}) {
    const Grammar grammar = parse({.text = "symbols: seed\naxiom: #F//Fseed\niterations: 1"}, {.rules = {rule}});
    EXPECT_THAT(grammar.to_lsys(), HasSubstr(std::string("\n()") + rule));
    EXPECT_EQ(derived(grammar), word);
    expect_reads_back(grammar);
  }
}

/// Text made of pieces that mean something to a comment cutter, a loader or XML.
class AwkwardText {
 public:
  explicit AwkwardText(unsigned seed) : random_(seed) {}

  bool one_in(unsigned count) { return random_.below(count) == 0; }

  std::string text(unsigned most = 5) {
    static constexpr std::array pieces{"F",    "F",      "G",          "A",      "+",
                                       "-",    "[F]",    " ",          " ",      ",",
                                       ", ",   ";",      "; ",         "#",      " # ",
                                       "# ",   "/",      "*",          "/*",     "*/",
                                       "//",   "// ",    "\"",         "'",      "\\",
                                       "\t",   "\n",     "\r",         "->",     "=",
                                       " -> ", "→",      "<",          ">",      "&",
                                       "]]>",  "G -> F", "F(1,5)",     "0,5",    "−",
                                       "—",    "“",      "”",          "\u00A0", "\u200B",
                                       "×",    "°",      "ε",          ".",      "{Axiom F}",
                                       "stem", "%",      "`",          "ω",      ":",
                                       "\1",   "\x1A",   "let ",       "Ｆ",     "(",
                                       ")",    "n=2",    "endlsystem", "stamp ", "dialect: lsys"};
    std::string out;
    for (unsigned count = random_.below(most + 1); count > 0; --count) out += pieces.at(random_.below(pieces.size()));
    return out;
  }

  std::string rule() {
    std::string rule = one_in(3) ? text(2) : "";
    rule += one_in(2) ? "F -> " : "G→";
    return rule + text();
  }

  /// A source and flags, each awkward in a few places. Many are not valid.
  Grammar grammar() {
    Source source{.text = "let k = 2 in 0..5\niterations: 2\nangle: 10*k\naxiom: FG\n"};
    LoadOptions options{.dialect = one_in(3) ? "lsys" : ""};
    if (one_in(6)) source.text += "rewriting: sequential\n";
    if (one_in(4)) source.name = text();
    for (const std::string name : {"title", "description", "axiom", "draw", "ignore", "symbols"}) {
      if (one_in(6)) options.settings[name] = text();
      if (one_in(10)) source.text += name + ": " + text() + "\n";
    }
    if (one_in(6)) options.parameters["k"] = "3" + text(2);
    if (one_in(6)) source.text += "# " + text() + "\n";
    if (one_in(3)) source.text += rule() + "\n";
    while (one_in(2)) options.rules.push_back(rule());
    source.text = io::decode_text(source.text, "file");
    return parse(source, options);
  }

 private:
  RandomGrammar random_;
};

TEST(Printing, AwkwardGrammarsReadBackTheSame) {
  int drawn = 0;
  for (unsigned seed = 0; seed < 4000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::optional<Grammar> grammar;
    std::string svg;
    try {
      grammar = AwkwardText(seed).grammar();
      svg = render(*grammar, Format::svg, {.threads = 1});
    } catch (const Error&) {
      if (!grammar) continue;
    }
    expect_reads_back(*grammar);
    if (svg.empty()) continue;
    expect_redraws(svg);
    ++drawn;
  }
  EXPECT_GT(drawn, 1000);
}

}  // namespace
}  // namespace frond::test
