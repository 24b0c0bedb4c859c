#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/command_fixture.hpp"
#include "frond/frond.hpp"

namespace frond::test {
namespace {

using Arguments = CommandTest;
using Help = CommandTest;

TEST_F(Arguments, TakeAValueInEverySpelling) {
  for (const char* flag : {"-n 1", "-n1", "-n=1", "-qn1", "-qn 1", "--iterations 1", "--iterations=1", "-n 3 -n 1"}) {
    EXPECT_EQ(output_of(fmt::format("frond expand plant.lsys {}", flag)), "F[+F]F[-F]F\n");
  }
  EXPECT_EQ(output_of("frond -n 0 expand plant.lsys"), "F\n");
  EXPECT_EQ(output_of("frond plant.lsys -oa.svg -o=b.svg --output=c.svg; ls *.svg"), "a.svg\nb.svg\nc.svg\n");
}

TEST_F(Arguments, KeepCommasInRulesAndExpressions) {
  EXPECT_EQ(output_of("frond expand --axiom 'A(1,2)B' --rule 'A(x,y) -> A(y,x+y)' --rule='B -> C(1,2)' -n 1"),
            "A(2,3)C(1,2)\n");
  EXPECT_EQ(output_of("frond plant.lsys --set 'turn=max(10, 30)' --format json"),
            output_of("frond plant.lsys --angle 30 --format json"));
}

TEST_F(Arguments, TakeValuesThatBeginWithAMinusSign) {
  EXPECT_EQ(output_of("frond expand --axiom -F --rule '- -> --' --angle -30 -n 1"), "--F\n");
  EXPECT_EQ(output_of("frond expand --axiom -- --angle=-30 -n 0"), "--\n");
  EXPECT_EQ(output_of("cp plant.lsys ./-n; frond expand -n 0 -- -n"), "F\n");
}

TEST_F(Arguments, TakeNonAsciiAndVeryLongValues) {
  EXPECT_EQ(output_of("frond expand --axiom=α --rule='α → αβ' -n 2"), "αββ\n");
  EXPECT_THAT(output_of("frond plant.lsys --title=Ærø -o 木.svg; cat 木.svg"), HasSubstr(">Ærø</title>"));
  EXPECT_EQ(output_of("frond expand -n 0 --axiom=$(printf 'F%.0s' $(seq 100000)) | wc -c"), "100001\n");
}

TEST_F(Arguments, ReachTheSettingsAndTheOptions) {
  const LoadOptions load_options{.settings = {{"page", "a4"}, {"landscape", "on"}}};
  const Grammar grammar = load(*this / "plant.lsys", load_options);
  EXPECT_EQ(output_of("frond --landscape plant.lsys --page a4 --precision 1 --no-source"),
            render(grammar, Format::svg, {.precision = 1, .source = false}));
  EXPECT_THAT(failure_of("frond plant.lsys --max-segments 24", 1), HasSubstr("--max-segments"));
  EXPECT_THAT(failure_of("frond plant.lsys --max-file-size 10", 1), HasSubstr("--max-file-size"));
}

TEST_F(Arguments, SuggestTheNearestName) {
  EXPECT_THAT(refusal_of("frond bush --angel 20"), HasSubstr("did you mean '--angle'?"));
  EXPECT_THAT(refusal_of("frond bush --angel=20"), HasSubstr("no flag '--angel'"));
  EXPECT_THAT(refusal_of("frond bush -output a.svg"), HasSubstr("did you mean '--output'?"));
  EXPECT_THAT(refusal_of("frond bush --n 2"), HasSubstr("did you mean '-n'?"));
  EXPECT_THAT(refusal_of("frond inof bush"), HasSubstr("did you mean 'info'?"));
  EXPECT_THAT(refusal_of("frond lsit"), HasSubstr("did you mean 'list'?"));
  EXPECT_THAT(refusal_of("frond help shet"), HasSubstr("did you mean 'sheet'?"));
  EXPECT_THAT(refusal_of("frond bush --format gocde"), HasSubstr("did you mean 'gcode'?"));
  EXPECT_THAT(refusal_of("frond bush --dialect fractin"), HasSubstr("did you mean 'fractint'?"));
  EXPECT_THAT(failure_of("frond snowflak", 1), HasSubstr("'snowflake'"));
  EXPECT_EQ(output_of("cp plant.lsys lsit; frond lsit -o a.svg; ls *.svg"), "a.svg\n");
}

TEST_F(Arguments, AreRefusedWithTheirCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"frond bush -n", "-n needs a value"},
      {"frond bush -x", "no flag '-x'"},
      {"frond bush ---", "no flag '---'"},
      {"frond bush a.svg", "put -o before"},
      {"frond bush -o ''", "is empty"},
      {"frond bush --set level", "a name, = and a value"},
      {"frond bush --threads many", "threads"},
      {"frond bush --quiet=very", "takes no value"},
      {"frond bush --json", "--format json"},
      {"frond bush --vary seed=1..2", "it goes with sheet"},
      {"frond expand bush -o word.txt", "redirect"},
      {"frond serve --port 65536", "from 0 to 65535"},
      {"frond info", "info needs a grammar"},
      {"frond --rule 'F -> FF'", "--axiom"},
      {"frond", "Examples:"},
  };
  for (const auto& [command, cause] : cases) EXPECT_THAT(refusal_of(command), HasSubstr(cause));
}

TEST_F(Help, FitsAScreenAndStartsWithExamples) {
  const std::string help = output_of("frond --help");
  EXPECT_THAT(help, StartsWith("Examples:\n  frond "));
  EXPECT_LE(split(help, '\n').size(), 24U);
  for (const std::string_view line : split(help, '\n')) EXPECT_LE(count_characters(line), 80) << line;
  EXPECT_EQ(output_of("frond -h"), help);
  EXPECT_EQ(output_of("frond help"), help);
  EXPECT_EQ(output_of("frond --version"), fmt::format("frond {}\n", version()));
}

TEST_F(Help, IsThereForEachCommand) {
  for (const std::string command : {"render", "expand", "info", "list", "convert", "sheet", "serve"}) {
    const std::string help = output_of("frond " + command + " --help");
    EXPECT_THAT(help, AllOf(StartsWith("Examples:\n  frond "), HasSubstr("Usage: frond " + command)));
    EXPECT_EQ(help.find("--port N ") != std::string::npos, command == "serve");
    for (const std::string_view line : split(help, '\n')) EXPECT_LE(count_characters(line), 80) << line;
    EXPECT_EQ(output_of("frond help " + command), help);
  }
}

TEST_F(Help, HasExamplesThatRun) {
  put("fractint.l", "Dragon {\n Angle 8\n Axiom FX\n F=\n Y=+FX--FY+\n X=-FX++FY-\n}\n");
  const std::string help = output_of(
      "cp plant.lsys mine.lsys; frond --help; for c in render expand info list convert sheet; do frond $c -h; done");
  int count = 0;
  for (const std::string_view line : split(help, '\n')) {
    if (!line.starts_with("  frond ")) continue;
    const Ran ran = run(std::string(line.substr(0, line.find("  ", 2))));
    EXPECT_EQ(ran.status, 0) << line << "\n" << ran.err;
    ++count;
  }
  EXPECT_GT(count, 15);
}

}  // namespace
}  // namespace frond::test
