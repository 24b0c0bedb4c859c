// The README and the pages of docs/ against the built command.
//
// Each page gets a scratch folder with a copy of grammars/. A fence such as "```lsys mine.lsys" saves its block there
// under that name. The frond lines of sh blocks then run in order.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "frond/frond.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

namespace fs = std::filesystem;

struct Block {
  std::string language;
  std::string file;
  std::string text;
};

struct Markdown {
  std::vector<Block> blocks;
  std::string prose;
};

Markdown read_markdown(const fs::path& path) {
  const std::string text = slurp(path);
  Markdown page;
  bool fenced = false;
  for (const std::string_view line : split(text, '\n')) {
    if (!trim(line).starts_with("```")) {
      (fenced ? page.blocks.back().text : page.prose) += std::string(line) + "\n";
      continue;
    }
    fenced = !fenced;
    const std::vector<std::string_view> words = split(trim(line).substr(3), ' ');
    if (fenced) page.blocks.push_back({std::string(words[0]), std::string(words.size() > 1 ? words[1] : "")});
  }
  return page;
}

/// The lines that run frond and end by themselves, with continued lines joined.
std::vector<std::string> frond_lines(const std::string& script) {
  std::vector<std::string> commands;
  std::string command;
  for (const std::string_view line : split(script, '\n')) {
    command += std::string(trim(line)) + "\n";
    if (line.ends_with('\\')) continue;
    if (command.starts_with("scripts/run ")) command.replace(0, command.find(' '), "frond");
    const bool runs_frond = command.starts_with("frond ") || command.find("| frond ") != std::string::npos;
    if (runs_frond && !command.starts_with("frond serve")) commands.push_back(command);
    command.clear();
  }
  return commands;
}

/// The text between each `open` and the next `close`.
std::vector<std::string> enclosed(const std::string& text, std::string_view open, char close) {
  std::vector<std::string> found;
  for (std::size_t at = text.find(open); at != std::string::npos; at = text.find(open, at)) {
    at += open.size();
    found.push_back(text.substr(at, text.find(close, at) - at));
  }
  return found;
}

std::string without_code(const std::string& prose) {
  std::string out;
  for (const std::string_view line : split(prose, '\n')) {
    const std::vector<std::string_view> parts = split(line, '`');
    for (std::size_t i = 0; i < parts.size(); i += 2) out += std::string(parts[i]) + " ";
  }
  return out;
}

/// The anchors of the headings, as GitHub spells them.
std::set<std::string> anchors_in(const fs::path& path) {
  std::set<std::string> anchors;
  for (const std::string& heading : enclosed("\n" + read_markdown(path).prose, "\n#", '\n')) {
    std::string anchor;
    for (const char c : lower(trim(heading.substr(heading.find(' ') + 1)))) {
      if (c == ' ') anchor += '-';
      if (is_letter(c) || is_digit(c) || c == '-' || c == '_' || (c & 0x80) != 0) anchor += c;
    }
    anchors.insert(anchor);
  }
  return anchors;
}

std::vector<std::string> page_names() {
  std::vector<std::string> names{"README.md"};
  for (const fs::directory_entry& file : fs::directory_iterator(source_dir() / "docs")) {
    if (file.path().extension() == ".md") names.push_back("docs/" + file.path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

class ManualPage : public testing::TestWithParam<std::string> {};

TEST_P(ManualPage, HasCommandsThatRun) {
  const Scratch scratch;
  fs::copy(source_dir() / "grammars", scratch / "grammars", fs::copy_options::recursive);
  const Markdown page = read_markdown(source_dir() / GetParam());
  int count = 0;
  for (const Block& block : page.blocks) {
    if (!block.file.empty()) scratch.put(block.file, block.text);
    if (block.language != "sh") continue;
    for (std::string command : frond_lines(block.text)) {
      // A recipe's serial port becomes a file in the scratch folder.
      if (const std::size_t port = command.find("/dev/tty"); port != std::string::npos) command.erase(port, 5);
      const Ran ran = scratch.run("set -o pipefail; " + command);
      EXPECT_EQ(ran.status, 0) << command << ran.err;
      ++count;
    }
  }
  if (GetParam() == "README.md") {
    EXPECT_GE(count, 3) << "its commands belong in sh blocks";
  }
}

TEST_P(ManualPage, HasLinksThatResolve) {
  const fs::path page = source_dir() / GetParam();
  const std::string prose = without_code(read_markdown(page).prose);
  for (const auto& [open, close] : {std::pair{"](", ')'}, {" src=\"", '"'}, {" href=\"", '"'}}) {
    for (const std::string& link : enclosed(prose, open, close)) {
      if (link.find(':') != std::string::npos) continue;
      const std::size_t hash = link.find('#');
      const fs::path target = hash == 0 ? page : page.parent_path() / link.substr(0, hash);
      EXPECT_TRUE(fs::exists(target)) << link;
      if (hash != std::string::npos && fs::exists(target)) {
        EXPECT_THAT(anchors_in(target), testing::Contains(link.substr(hash + 1))) << link;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Docs, ManualPage, testing::ValuesIn(page_names()),
                         [](const auto& page) { return fs::path(page.param).stem().string(); });

/// The flags that open the lines of `text` after `opening`: "-o, --output FILE" gives "output".
std::set<std::string> flags_listed(const std::string& text, std::string_view opening) {
  std::set<std::string> names;
  for (const std::string& line : enclosed(text, opening, '\n')) {
    const std::string rest = line.substr(line.starts_with('-') ? 1 : line.find("--") + 2);
    names.insert(rest.substr(0, rest.find_first_of(" `")));
  }
  return names;
}

TEST(CommandPage, ListsTheFlagsOfTheHelpAndNoOthers) {
  const Ran help = Scratch().run("for command in render info sheet serve; do frond $command --help; done");
  ASSERT_THAT(flags_listed(help.out, "\n  -"), testing::IsSupersetOf({"output", "vary", "angle", "threads"}));
  EXPECT_EQ(flags_listed(slurp(source_dir() / "docs/command.md"), "\n| `-"), flags_listed(help.out, "\n  -"));
}

TEST(CommandPage, GivesTheDefaultsOfTheTables) {
  const std::vector<std::string> rows = enclosed(slurp(source_dir() / "docs/command.md"), "\n| `", '\n');
  const std::string file_size = std::to_string(LoadOptions().max_file_size);
  std::vector<Setting> all{{"max-file-size", Setting::Type::integer, "BYTES", file_size}};
  for (const auto table : {grammar_settings(), option_settings()}) all.insert(all.end(), table.begin(), table.end());
  for (const Setting& setting : all) {
    if (setting.fallback.empty() || setting.type == Setting::Type::flag) continue;
    EXPECT_THAT(rows,
                testing::Contains(testing::AllOf(testing::ContainsRegex(fmt::format("^[^`]*--{} ", setting.name)),
                                                 testing::HasSubstr(fmt::format("` | `{}` |", setting.fallback)))));
  }
  EXPECT_THAT(Scratch().run("frond render --help").out, testing::HasSubstr(file_size + ")"));
}

}  // namespace
}  // namespace frond::test
