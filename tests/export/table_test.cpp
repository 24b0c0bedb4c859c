// Each row of the table of formats says what its writer really does.
#include <gmock/gmock.h>

#include <algorithm>

#include "base/text.hpp"
#include "export/formats.hpp"
#include "support/grammars.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

using exporting::format_rows;
using exporting::FormatRow;

Grammar two_lines() { return lsys("angle: 90; axiom: F+F"); }

TEST(FormatTable, GivesEachNameAndExtensionToOneFormat) {
  for (const FormatRow& row : format_rows()) {
    EXPECT_EQ(format_named(row.name), row.format);
    EXPECT_EQ(format_info(row.format).name, row.name);
    if (row.extensions.empty()) continue;
    for (const std::string_view extension : split(row.extensions, ' ')) EXPECT_EQ(format_named(extension), row.format);
  }
  EXPECT_EQ(format_named(""), std::nullopt);
  EXPECT_THROW(render(two_lines(), static_cast<Format>(output_formats().size())), Error);
}

TEST(FormatTable, KnowsWhichFormatsAreBinaryOrPlanned) {
  const auto is_text = [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); };
  for (const FormatInfo& info : output_formats()) {
    const std::string file = render(two_lines(), info.format);
    EXPECT_EQ(info.binary, !std::all_of(file.begin(), file.end(), is_text)) << info.name;
    EXPECT_EQ(info.implies_plot, file == render(two_lines(), info.format, {.plot = true})) << info.name;
  }
}

TEST(FormatTable, KnowsWhichFormatsTakeWebOptions) {
  for (const FormatRow& row : format_rows()) {
    const auto animated = [&] { return render(two_lines(), row.format, {.animate = Animation::draw}); };
    if (row.takes_web_options) {
      EXPECT_NE(animated(), render(two_lines(), row.format)) << row.name;
    } else {
      EXPECT_THAT(error_from(animated), testing::HasSubstr("--animate applies only to SVG and HTML")) << row.name;
    }
  }
}

TEST(FormatTable, OffersOnlyOptionsThatExistAndApply) {
  const std::span<const Setting> known = option_settings();
  for (const FormatRow& row : format_rows()) {
    const std::vector<std::string_view> names = words_of(format_info(row.format).options);
    for (const std::string_view name : names) {
      EXPECT_TRUE(std::any_of(known.begin(), known.end(), [&](const Setting& s) { return s.name == name; })) << name;
    }
    EXPECT_EQ(std::count(names.begin(), names.end(), "animate") > 0, row.takes_web_options) << row.name;
    EXPECT_NE(format_info(row.format).purpose, "") << row.name;
  }
}

TEST(FormatTable, KnowsWhichFormatsHoldASheetOrAGrammar) {
  const Scratch folder;
  for (const FormatRow& row : format_rows()) {
    const Target target{folder / std::string(row.name), row.format};
    const auto write_one = [&] { write_sheet({.cells = {{two_lines(), "one"}}}, {target}); };
    if (format_info(row.format).holds_sheet) {
      write_one();
      EXPECT_GT(std::filesystem::file_size(target.path), 0U) << row.name;
    } else {
      EXPECT_THAT(error_from(write_one), testing::HasSubstr("a sheet is written only as")) << row.name;
    }
    if (!row.carries_grammar) continue;
    write_all(two_lines(), {target});
    EXPECT_EQ(load(target.path.string()).setting("angle"), "90") << row.name;
  }
}

}  // namespace
}  // namespace frond::test
