// What every built-in grammar must do.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "frond/frond.hpp"
#include "gallery/picture.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

/// From the folder: ctest starts a process for each case, and `builtins()` would parse every grammar in each.
std::vector<std::string> builtin_names() {
  std::vector<std::string> names;
  for (const auto& file : std::filesystem::directory_iterator(source_dir() / "grammars")) {
    if (file.path().extension() == ".lsys") names.push_back(file.path().stem().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

class Builtin : public testing::TestWithParam<std::string> {
 protected:
  static Grammar with(const std::map<std::string, std::string>& parameters = {}) {
    return load(GetParam(), {.parameters = parameters, .on_message = fail_on_message});
  }
};

TEST_P(Builtin, IsTitledDescribedAndInTheGallery) {
  const Grammar grammar = with();
  EXPECT_THAT(grammar.setting("title"), testing::MatchesRegex("[A-Z].+"));
  EXPECT_THAT(grammar.setting("description"), testing::MatchesRegex("[A-Z].{20,}[.]"));
  const std::string page = slurp(source_dir() / "docs/gallery.md");
  for (const std::string& text : {grammar.setting("description"), fmt::format("frond {0} -o {0}.svg", GetParam())}) {
    EXPECT_NE(page.find(text), std::string::npos) << "run scripts/gallery: docs/gallery.md lacks " << text;
  }
  EXPECT_LT(std::filesystem::file_size(source_dir() / "docs/gallery" / (GetParam() + ".webp")), 100'000U);
}

TEST_P(Builtin, HasACommentAndNoLongLineButItsDescription) {
  constexpr int most_columns = 120;
  const std::string text = read(GetParam()).text;
  EXPECT_THAT("\n" + text, testing::HasSubstr("\n# "));
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with("description:")) continue;
    EXPECT_LE(count_characters(line), most_columns) << line;
  }
}

TEST_P(Builtin, IsLightEnoughForTheLiveEditor) {
  EXPECT_LE(info(with()).segments.value, 33'000);
  EXPECT_LE(picture_of(with()).paths, 33'000U);
}

TEST_P(Builtin, DrawsSomethingElseAtEachEndOfEveryRange) {
  const Grammar grammar = with();
  const Picture usual = picture_of(grammar);
  int ranges = 0;
  for (const Parameter& parameter : grammar.parameters()) {
    if (!parameter.range) continue;
    ++ranges;
    const auto [low, high] = parameter.range.value();
    EXPECT_TRUE(low <= parameter.value && parameter.value <= high) << parameter.name;
    for (const double end : {low, high}) {
      SCOPED_TRACE(fmt::format("--set {}={}", parameter.name, end));
      const Picture picture = picture_of(with({{parameter.name, fmt::format("{}", end)}}));
      EXPECT_GT(picture.paths, 0U);
      EXPECT_EQ(picture == usual, end == parameter.value);
    }
  }
  EXPECT_GT(ranges, 0);
}

TEST_P(Builtin, SurvivesConvert) {
  const Grammar grammar = with();
  const Grammar converted = parse({.text = grammar.to_lsys()}, {.on_message = fail_on_message});
  EXPECT_TRUE(picture_of(converted) == picture_of(grammar));
  EXPECT_EQ(converted.to_lsys(), grammar.to_lsys());
}

INSTANTIATE_TEST_SUITE_P(Gallery, Builtin, testing::ValuesIn(builtin_names()), [](const auto& test) {
  std::string name = test.param;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

TEST(Gallery, HasEveryGrammarOfTheFolder) {
  std::vector<std::string> names;
  for (const Entry& entry : builtins()) names.push_back(entry.name);
  EXPECT_EQ(names, builtin_names());
  EXPECT_GE(names.size(), 36U);
}

}  // namespace
}  // namespace frond::test
