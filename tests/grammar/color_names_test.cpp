#include <gmock/gmock.h>

#include "support/loading.hpp"

namespace frond::test {
namespace {

constexpr const char* named_tree =
    "iterations: 0\nlet pale = leaf + 1\naxiom: '(bark) F '(leaf) F '(pale) F '(bud) F\n"
    "palette: bark=#43302a, leaf = rgb(0, 99, 0) lime\n  bud=pink\n";
constexpr const char* numbered_tree =
    "iterations: 0\nlet pale = 2\naxiom: '(0) F '(1) F '(pale) F '(3) F\npalette: #43302a, rgb(0, 99, 0) lime pink\n";

std::string svg_without_source(const Grammar& grammar) { return render(grammar, Format::svg, {.source = false}); }

TEST(ColorNames, AreIndicesWhereverThePaletteStands) {
  const Grammar grammar = load_text(named_tree).grammar;
  EXPECT_EQ(word_of(grammar), "'(0)F'(1)F'(2)F'(3)F");
  EXPECT_EQ(grammar.setting("palette"), load_text(numbered_tree).grammar.setting("palette"));
  EXPECT_EQ(grammar.parameters().size(), 1U);
  EXPECT_EQ(word_of(load_text(named_tree, {.parameters = {{"pale", "bud"}}}).grammar), "'(0)F'(1)F'(3)F'(3)F");
  EXPECT_EQ(word_of(load_text("palette: red, sky=blue, fill=tan\naxiom: F(sky)F(fill)").grammar), "F(1)F(2)");
  EXPECT_EQ(word_of(load_text("colors = red sky=blue\naxiom = F(sky)").grammar), "F(1)");
}

TEST(ColorNames, GiveWayToParametersAndStandBesideFunctions) {
  const std::string text = "iterations: 1\npalette: red a=tan max=blue\naxiom: A(7)\nA(a) -> F(a) F(max(max, 1))";
  EXPECT_EQ(word_of(load_text(text).grammar), "F(7)F(2)");
}

TEST(ColorNames, KeepTheirIndicesUnderAnotherPalette) {
  using Settings = std::map<std::string, std::string>;
  for (const Settings& settings : {Settings{{"palette", "red blue gold teal navy"}},
                                   {{"palette", "red, blue"}},
                                   {{"palette", "x=red leaf=blue"}},
                                   {{"palette", "none"}},
                                   {{"stroke", "red"}},
                                   {{"palette", "red blue"}, {"color-by", "order"}, {"blend", "on"}}}) {
    const Grammar grammar = load_text(named_tree, {.settings = settings}).grammar;
    const std::string wanted = svg_without_source(load_text(numbered_tree, {.settings = settings}).grammar);
    EXPECT_EQ(svg_without_source(grammar), wanted) << grammar.to_lsys();
    EXPECT_EQ(svg_without_source(load_text(grammar.to_lsys()).grammar), wanted) << grammar.to_lsys();
    EXPECT_EQ(grammar.parameters().size(), 1U);
  }
  const Loaded moved = load_text(named_tree, {.settings = {{"palette", "bud=red"}}});
  EXPECT_EQ(word_of(moved.grammar), "'(0)F'(1)F'(2)F'(0)F");
  EXPECT_THAT(moved.messages, HasSubstr("replaces the whole palette"));
}

TEST(ColorNames, StayInATextWhosePaletteIsRewritten) {
  Source source{.text = named_tree};
  LoadOptions options{.settings = {{"palette", "red blue gold teal"}}};
  write_overrides(source, options);
  EXPECT_THAT(source.text, testing::EndsWith("\npalette: bark=red leaf=blue gold bud=teal\n"));
}

TEST(ColorNames, SlipsAreNamed) {
  for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
           {"palette: a=red a=blue", "2:16: error: 'a' names a colour already"},
           {"palette: leaf=red\nlet leaf = 2", "3:5: error: 'leaf' names a colour of the palette already"},
           {"palette: pi=red", "2:10: error: 'pi' is a constant"},
           {"palette: leaf=tael", "did you mean 'teal'?"},
           {"palette: leaf=", "2:15: error: expected a colour"},
           {"palette: dark-leaf=teal", "a name has letters, digits and _"},
           {"palette: leaf=red\nF -> '(laef)", "did you mean 'leaf'?"},
           {"F -> '(teal)", "'palette: teal=teal'"},
           {"palette: leaf=red\nstamp P: petal fill=leaf", "pick it in a word with '(leaf)"}}) {
    EXPECT_THAT(refusal_of("axiom: F\n" + lines), HasSubstr(message));
  }
  EXPECT_THAT(refusal_of(named_tree, {.parameters = {{"leaf", "red"}}}), HasSubstr("--palette"));
  EXPECT_THAT(refusal_of(named_tree, {.settings = {{"palette", "red tael"}}}), HasSubstr("  red tael\n      ^"));
}

TEST(ColorNames, ASecondStatementAfterAPaletteIsStillOne) {
  EXPECT_EQ(translated("axiom: F\npalette: red, fill=blue"), "axiom: F | palette: red | fill: blue");
  EXPECT_EQ(translated("axiom = b\npalette: red, b=tan"), "axiom: b | palette: red | b -> tan");
}

}  // namespace
}  // namespace frond::test
