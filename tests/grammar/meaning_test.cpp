// Warnings of grammars that are valid but say something else than their authors meant, and settings with a catch.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/grammars.hpp"

namespace frond::test {
namespace {

using testing::HasSubstr;

std::string load_warnings(const std::string& text, LoadOptions options = {}) {
  std::string all;
  options.on_message = [&](const Message& message) { all += to_string(message) + "\n"; };
  lsys(text, options);
  return all;
}

TEST(Warnings, NameARuleWhoseNumberOfParametersNoModuleHas) {
  EXPECT_THAT(load_warnings("axiom: FA(1); A -> F+A"),
              HasSubstr("2:1: warning: this rule can never fire: it needs 'A' with 0 parameters, but that is "
                        "written with 1"));
  for (const char* rules :
       {"A(x,y) -> A(y,x)", "A(x) -> A(x); A -> F", "A < B -> F", "B > A -> F", "B > [A] -> F", "A -> C; C -> A",
        "interpretation:; A -> F", "A -> F; interpretation:; B -> A", "rewriting: sequential; AB -> F"}) {
    EXPECT_THAT(load_warnings(fmt::format("axiom: A(1)B; {}", rules)), HasSubstr("it needs 'A' with")) << rules;
  }
  for (const char* rules : {"A -> F; C -> A; B -> C", "A(x) < B -> A; A -> F", "X(y) -> F", "B > [A(x)] -> F",
                            "B -> A; interpretation:; A -> F; A(x) -> G"}) {
    EXPECT_EQ(load_warnings(fmt::format("axiom: A(1)B; {}", rules)), "") << rules;
  }
}

TEST(Warnings, NameAChainOfComparisons) {
  const std::string chained = "axiom: A(5); iterations: 1; A(x) : 1 < x < 3 -> F";
  EXPECT_THAT(load_warnings(chained), HasSubstr("3:14: warning: comparisons do not chain"));
  EXPECT_EQ(word_of(chained), "F");
  for (const char* line :
       {"A(x) : x = 1 = 1 -> F", "A(x) : 0 <= x != 3 -> F", "A(x) -> F(3 > x + 1 >= 1 > 0)", "A(x) -> F : 1 < x < 3",
        "let a = 1 < 2 < 3; seed: 1", "angle: 1 < 2 < 3 ? 4 : 5", "stamp P: leaf size=1<2<3"}) {
    const std::string messages = load_warnings(fmt::format("axiom: A(5); {}", line));
    EXPECT_THAT(messages, HasSubstr("do not chain")) << line;
    EXPECT_EQ(messages.find("warning"), messages.rfind("warning")) << line;
  }
  for (const char* test : {"1 < x && x < 3", "x < 1 || x > 3", "(1 < x) < 3", "(x < 1) = (x < 2)",
                           "max(x < 1, x > 2) > 0", "(x < 1 ? x < 0 : x > 4)"}) {
    EXPECT_EQ(load_warnings(fmt::format("axiom: A(5); A(x) : {} -> F", test)), "") << test;
  }
}

TEST(Warnings, SpareTheBuiltInGrammars) {
  for (const Entry& entry : builtins()) {
    parse({entry.text, entry.name},
          {.on_message = [](const Message& message) { ADD_FAILURE() << to_string(message); }});
  }
}

std::string page_size(const std::string& settings, const LoadOptions& options = {}) {
  const Page page = info(lsys("axiom: F; " + settings, options)).page.value_or(Page{});
  return fmt::format("{:.0f}x{:.0f}", page.width, page.height);
}

TEST(PageSetting, TakesAnOrientation) {
  for (const char* value : {"a4 landscape", "Landscape A4", "a4, landscape", "210 x 297 mm landscape"}) {
    EXPECT_EQ(page_size(fmt::format("page: {}", value)), "1123x794") << value;
    EXPECT_EQ(page_size("", {.settings = {{"page", value}}}), "1123x794") << value;
  }
  EXPECT_EQ(page_size("page: a4 portrait"), "794x1123");
  EXPECT_EQ(page_size("page: 800x600 portrait"), "600x800");
  EXPECT_EQ(page_size("page: 800x600 landscape"), "800x600");
  EXPECT_EQ(lsys("axiom: F; page: a4 landscape").setting("landscape"), "on");
  for (const Format format : {Format::pdf, Format::hpgl}) {
    EXPECT_EQ(render(lsys("axiom: F; page: a5 landscape"), format),
              render(lsys("axiom: F; page: a5; landscape: on"), format));
  }
  EXPECT_THAT(error_of("axiom: F; page: a44 landscape"), HasSubstr("did you mean 'a4'?"));
  EXPECT_THAT(error_of("axiom: F; page: a4 portrait landscape"), HasSubstr("is not a page size"));
}

TEST(PageSetting, GivesWayToAFlagAndThenToLandscape) {
  EXPECT_EQ(page_size("landscape: on", {.settings = {{"page", "a4 portrait"}}}), "794x1123");
  const LoadOptions upright{.settings = {{"landscape", "off"}}};
  EXPECT_EQ(page_size("page: a4 landscape", upright), "794x1123");
  EXPECT_EQ(load_warnings("axiom: F; page: a4 landscape", upright), "");
  EXPECT_EQ(page_size("page: a4 portrait; landscape: on"), "1123x794");
  EXPECT_THAT(load_warnings("axiom: F; page: a4 portrait; landscape: on"), HasSubstr("'portrait' has no effect"));
}

TEST(ShiftColor, SkipsTheFirstColour) {
  const auto colors = [](const std::string& word) {
    std::string indices;
    const std::string settings = "palette: #000000 #010000 #020000 #030000; shift-color: S; axiom: ";
    for (const Polyline& line : picture_of(lsys(settings + word)).lines)
      indices += std::to_string(line.style.color.red);
    return indices;
  };
  EXPECT_EQ(colors("Ff S(1)Ff S(1)Ff SFf S(1)Ff S(0)F"), "012311");
  EXPECT_EQ(colors("S(0)Ff S(-1)F"), "13");
  EXPECT_EQ(colors("'(3) S(2)F"), "1");  // It counts when it is only passed over.
  EXPECT_EQ(colors("'(3) 'F"), "0");
}

TEST(Mirror, SwapsRollsButNotPitches) {
  const auto drawn = [](const std::string& word) {
    return render(lsys("angle: 40; camera: 30, 20; axiom: F" + word), Format::json);
  };
  EXPECT_EQ(drawn("~/&F"), drawn("\\&F"));
  EXPECT_EQ(drawn("~\\(25)^F"), drawn("/(25)^F"));
  EXPECT_NE(drawn("~/&F"), drawn("/&F"));
  EXPECT_EQ(drawn("~&F"), drawn("&F"));
}

}  // namespace
}  // namespace frond::test
