// Changing a source's text and saving it, as an editor does.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <filesystem>
#include <iterator>

#include "frond/frond.hpp"
#include "io/read.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

std::string with_overrides_written(const std::string& text, LoadOptions options) {
  Source source{.text = text};
  write_overrides(source, options);
  EXPECT_THAT(options.settings, testing::IsEmpty()) << text;
  EXPECT_THAT(options.parameters, testing::IsEmpty()) << text;
  return source.text;
}

TEST(WriteOverrides, ChangesOnlyTheValueOfASetting) {
  for (const auto& [before, after] : std::vector<std::pair<std::string, std::string>>{
           {"Angle :  20  # wide\naxiom: F\n", "Angle :  9  # wide\naxiom: F\n"},
           {"angle = 20\naxiom = F\n", "angle = 9\naxiom = F\n"},
           {"angle: /* a */ 20 /* b */\naxiom: F", "angle: /* a */ 9 /* b */\naxiom: F"},
           {"axiom: F\nangle: 20; F -> F+F\n", "axiom: F\nangle: 9; F -> F+F\n"},
           {"axiom = F\nangle = 20 // a small turn\n", "axiom = F\nangle = 9 // a small turn\n"},
           {"axiom: F\r\nF -> FF\r\n", "axiom: F\r\nangle: 9\r\nF -> FF\r\n"},
           {"angle: 20\r\naxiom: F\r\n", "angle: 9\r\naxiom: F\r\n"},
           {"axiom: F\n/*\nangle: 1\n*/\n", "axiom: F\nangle: 9\n/*\nangle: 1\n*/\n"}}) {
    EXPECT_EQ(with_overrides_written(before, {.settings = {{"angle", "9"}}}), after);
  }
  EXPECT_EQ(with_overrides_written("title: \"a # b\" # c\naxiom: F", {.settings = {{"title", "d"}}}),
            "title: d # c\naxiom: F");
}

TEST(WriteOverrides, KeepsTheRangeOfAParameter) {
  EXPECT_EQ(with_overrides_written("let a = 1\tin 0..9\n#define b 2\naxiom: F(a)F(b)",
                                   {.parameters = {{"a", "3"}, {"b", "4"}}}),
            "let a = 3\tin 0..9\n#define b 4\naxiom: F(a)F(b)");
}

TEST(SaveFile, ReplacesTheFileOnlyWhenConfirmed) {
  const Scratch scratch;
  const std::filesystem::path path = scratch / "tree.lsys";
  ASSERT_TRUE(save_file(path, "old"));
  EXPECT_FALSE(save_file(path, "new", [] { return false; }));
  EXPECT_EQ(io::read_file(path, 9), "old");
  EXPECT_TRUE(save_file(path, "new", [&] { return io::read_file(path, 9) == "old"; }));
  EXPECT_EQ(io::read_file(path, 9), "new");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
}

TEST(SaveFile, RefusesWhatIsNoRegularFile) {
  const Scratch scratch;
  const std::filesystem::path path = scratch / "pipe";
  ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
  EXPECT_THAT([&] { save_file(path, "F"); }, testing::ThrowsMessage<Error>(testing::HasSubstr("not a regular file")));
  EXPECT_TRUE(std::filesystem::is_fifo(path));
}

}  // namespace
}  // namespace frond::test
