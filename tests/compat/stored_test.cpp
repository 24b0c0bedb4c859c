// What users stored with a release still opens, and means the same. Each numbered folder here is one release.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <set>
#include <sstream>

#include "compat/fingerprint.hpp"
#include "support/system.hpp"

namespace frond::test {
namespace {

namespace fs = std::filesystem;

/// A row of a release's expected.tsv.
struct Record {
  fs::path file;
  std::string seed;  ///< "own" leaves the file's.
  std::string word;
  Geometry geometry{};
};

std::set<fs::path> entries_of(const fs::path& folder) { return {fs::directory_iterator(folder), {}}; }

std::set<fs::path> releases() {
  std::set<fs::path> folders = entries_of(source_dir() / "tests/compat");
  std::erase_if(folders, [](const fs::path& path) { return !fs::is_directory(path); });
  EXPECT_FALSE(folders.empty());
  return folders;
}

Grammar load_with_seed(const std::string& source, const std::string& seed) {
  return seed == "own" ? load(source) : load(source, {.settings = {{"seed", seed}}});
}

/// Run once, by the release itself. A second seed is listed where it makes a difference.
void write_records(const fs::path& release) {
  std::ofstream out(release / "expected.tsv");
  for (const char* folder : {"builtins", "grammars", "svg"}) {
    for (const fs::path& file : entries_of(release / folder)) {
      if (file.extension() == ".svg" && file.parent_path().filename() == "grammars") continue;  // A stamp.
      std::string before;
      for (const char* seed : {"own", "2026"}) {
        const Grammar grammar = load_with_seed(file.string(), seed);
        std::string row = word_print(grammar);
        if (info(grammar).bounds) {
          for (const double value : geometry_print(grammar)) row += fmt::format("\t{:.7g}", value);
        }
        if (row != before) out << fmt::format("{}/{}\t{}\t{}\n", folder, file.filename().string(), seed, row);
        before = row;
      }
    }
  }
}

std::vector<Record> records_of(const fs::path& release) {
  if (!fs::exists(release / "expected.tsv") && std::getenv("FROND_UPDATE_GOLDEN") != nullptr) write_records(release);
  std::vector<Record> records;
  std::istringstream rows(slurp(release / "expected.tsv"));
  for (std::string row; std::getline(rows, row);) {
    std::istringstream fields(row);
    Record& record = records.emplace_back();
    fields >> record.file >> record.seed >> record.word;
    for (double& value : record.geometry) fields >> value;
  }
  EXPECT_GT(records.size(), 100U);
  return records;
}

TEST(Stored, GrammarsAndSvgsKeepTheirWordsAndGeometry) {
  for (const fs::path& release : releases()) {
    for (const Record& record : records_of(release)) {
      SCOPED_TRACE((release / record.file).string() + ", seed " + record.seed);
      const Grammar grammar = load_with_seed((release / record.file).string(), record.seed);
      EXPECT_EQ(word_print(grammar), record.word);
      if (record.geometry == Geometry{}) continue;  // It has no ink.
      const Geometry geometry = geometry_print(grammar);
      for (std::size_t i = 0; i < geometry.size(); ++i)
        EXPECT_NEAR(geometry[i], record.geometry[i], 1e-5 * std::max(1.0, record.geometry[i])) << "number " << i;
    }
  }
}

TEST(Stored, BuiltInsKeepTheirNamesLetsAndWords) {
  const auto lets = [](const Grammar& grammar) {
    std::vector<std::pair<std::string, double>> all;
    for (const Parameter& parameter : grammar.parameters()) all.emplace_back(parameter.name, parameter.value);
    return all;
  };
  for (const fs::path& release : releases()) {
    for (const Record& record : records_of(release)) {
      if (record.file.parent_path() != "builtins") continue;
      SCOPED_TRACE(record.file.string() + ", seed " + record.seed);
      const Grammar today = load_with_seed(record.file.stem().string(), record.seed);
      EXPECT_EQ(word_print(today), record.word);
      EXPECT_THAT(lets(today), testing::IsSupersetOf(lets(load((release / record.file).string()))));
    }
  }
}

TEST(Stored, DeviceFilesStillPlot) {
  const Grammar grammar = load("snowflake", {.settings = {{"iterations", "1"}, {"margin", "20mm"}}});
  for (const fs::path& release : releases()) {
    for (const fs::path& file : entries_of(release / "devices")) {
      SCOPED_TRACE(file.string());
      const PlotInfo plot = info(grammar, {.device = file.string()}).plot.value();
      EXPECT_EQ(plot.total.strokes, 1U);
      EXPECT_GT(plot.total.ink_mm, 500);
      EXPECT_TRUE(info(grammar, {.device = file.stem().string()}).plot) << "the built-in device of that name";
    }
  }
}

/// Each line of commands.txt is a command and its arguments, which must succeed. Together they use all flags.txt.
TEST(Stored, CommandLinesStillRun) {
  if (!fs::exists(FROND_COMMAND)) GTEST_SKIP() << "the command is not built";
  for (const fs::path& release : releases()) {
    const Scratch scratch;
    const std::string commands = slurp(release / "commands.txt");
    std::istringstream lines(commands);
    for (std::string line; std::getline(lines, line);) {
      const Ran ran = scratch.run("release=" + shell_word(release.string()) + "; " + line);
      EXPECT_EQ(ran.status, 0) << line << '\n' << ran.err;
    }
    std::istringstream flags(slurp(release / "flags.txt"));
    for (std::string flag; flags >> flag;) EXPECT_THAT(commands, testing::ContainsRegex(" " + flag + "[ \n]"));
  }
}

}  // namespace
}  // namespace frond::test
