#include "support/loading.hpp"

namespace frond::test {
namespace {

std::string cpfg_file(const std::string& rules) {
  return "#define STEPS 2\nLsystem: 1\nderivation length: STEPS\nAxiom: A(4)\n" + rules + "\nendlsystem\n";
}

TEST(Cpfg, PlainSubset) {
  const std::string text = cpfg_file("/* grow\n */ A(x) : x > 2\n\t--> F(x) # [+(30)A(x/2)]\n\t@v\nA(x) --> *");
  const Loaded loaded = load_text(text);
  EXPECT_EQ(word_of(loaded.grammar), "F(4)#[+(30)]$");
  EXPECT_THAT(loaded.messages, IsEmpty());
  EXPECT_EQ(word_of(load_text(text, {.parameters = {{"STEPS", "0"}}}).grammar), "A(4)");
}

TEST(Cpfg, MacrosAreText) {
  EXPECT_EQ(
      word_of(load_text("#define SUM 1+2\n#define leaf [F] \\\n G\n" + cpfg_file("A(x) --> F(SUM*3) leaf")).grammar),
      "F(7)[F]G");
}

TEST(Cpfg, HomomorphismIsInterpretation) {
  const Grammar grammar = load_text(cpfg_file("homomorphism\nmaximum depth: 9\nA(x) --> F(x)F(ran(0))")).grammar;
  EXPECT_EQ(word_of(grammar), "A(4)");
  EXPECT_EQ(info(grammar).bounds->ymax, 4);
}

TEST(Cpfg, NamesWhatIsBeyond) {
  const std::pair<const char*, const char*> cases[] = {{"decomposition", "'decomposition'"},
                                                       {"StartEach: {n = 1;}", "'StartEach'"},
                                                       {"#include \"x.h\"", "'#include'"},
                                                       {"#define f(x) x", "a macro with parameters"},
                                                       {"A(x) --> @O(x)", "'@O'"},
                                                       {"A(x) --> ~l(x)", "'~l'"},
                                                       {"A(x) > ?P(a,b) --> F", "'?P'"},
                                                       {"A(x) --> F(func(1,x))", "'func'"},
                                                       {"A(x) --> F(size[x])", "the array 'size'"},
                                                       {"A(x) : 1 {y = x;} --> F(y)", "a block of statements"},
                                                       {"Lsystem: 2", "a sub-L-system"}};
  for (const auto& [line, name] : cases) {
    EXPECT_THAT(refusal_of(cpfg_file(line)),
                testing::AllOf(testing::StartsWith("in:5:"), HasSubstr(name), HasSubstr("cpfg")));
  }
  EXPECT_THAT(refusal_of(cpfg_file("homomorphism\nmaximum depth: 2\nA(x) --> B\nB --> F")), HasSubstr("applied again"));
  EXPECT_THAT(load_text(cpfg_file("A(x) --> ;(2)F")).messages, HasSubstr("colour map"));
}

TEST(Cpfg, MacrosThatDoubleMeetTheFileSizeLimit) {
  std::string text = "#define m0 FF\n";
  for (int i = 0; i < 60; ++i)
    text += "#define m" + std::to_string(i + 1) + " m" + std::to_string(i) + " m" + std::to_string(i) + "\n";
  EXPECT_THAT(refusal_of(text + cpfg_file(""), {.max_file_size = 10'000}), HasSubstr("--max-file-size"));
}

}  // namespace
}  // namespace frond::test
