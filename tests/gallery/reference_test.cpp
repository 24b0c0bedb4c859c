// Runs the examples of docs/language.md and docs/tutorial.md.
#include <gmock/gmock.h>

#include <sstream>

#include "base/text.hpp"
#include "gallery/picture.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

struct Example {
  std::string text;
  std::string caption;  ///< The next line of the page, which shows the picture or gives the word.
};

std::string reference_page() { return slurp(source_dir() / "docs/language.md"); }

std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  bool inside = false;
  for (const std::string_view line : split(page, '\n')) {
    if (line.starts_with("```")) {
      inside = line.starts_with("```lsys");
      if (inside) examples.emplace_back();
    } else if (inside) {
      examples.back().text.append(line).append("\n");
    } else if (!examples.empty() && examples.back().caption.empty()) {
      examples.back().caption = line;
    }
  }
  return examples;
}

TEST(Reference, EveryExampleGivesItsWordOrDrawsInSilence) {
  const std::vector<Example> examples = examples_in(reference_page());
  ASSERT_GE(examples.size(), 25U);
  for (const auto& [text, caption] : examples) {
    SCOPED_TRACE(text);
    const Grammar grammar =
        parse({.text = text, .folder = source_dir() / "docs/language"}, {.on_message = fail_on_message});
    if (caption.starts_with("The word is")) {
      std::ostringstream word;
      expand(grammar, word);
      EXPECT_EQ(caption, "The word is `" + word.str() + "`.");
      continue;
    }
    ASSERT_THAT(caption, testing::MatchesRegex(R"(!\[.+\]\(language/.+\.svg\))"));
    const std::size_t open = caption.rfind('(');
    const std::string file = caption.substr(open + 1, caption.size() - open - 2);
    EXPECT_LT(std::filesystem::file_size(source_dir() / "docs" / file), 20'000U);
    EXPECT_GT(picture_of(grammar).paths, 0U);
  }
}

TEST(Tutorial, EveryStepDrawsInSilenceAndHasItsPicture) {
  const std::vector<Example> steps = examples_in(slurp(source_dir() / "docs/tutorial.md"));
  ASSERT_GE(steps.size(), 8U);
  for (const auto& [text, caption] : steps) {
    SCOPED_TRACE(text);
    EXPECT_THAT(caption, testing::MatchesRegex(R"(!\[.+\]\(tutorial/.+\.svg\))"));
    EXPECT_GT(picture_of(parse({.text = text}, {.on_message = fail_on_message})).paths, 0U);
  }
}

TEST(Reference, ListsEverySetting) {
  const std::string page = reference_page();
  const std::string table = page.substr(page.find("## All settings"));
  for (const Setting& setting : grammar_settings()) {
    EXPECT_NE(table.find(std::string("`").append(setting.name).append("`")), std::string::npos) << setting.name;
  }
}

}  // namespace
}  // namespace frond::test
