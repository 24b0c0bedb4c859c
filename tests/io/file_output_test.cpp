#include "io/file_output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <future>

#include "support/system.hpp"

namespace frond::test {
namespace {

namespace fs = std::filesystem;
using io::open_output;
using testing::HasSubstr;

const Options plain_options;

void write_whole(const fs::path& path, std::string_view bytes, const Options& options = plain_options) {
  const auto output = open_output(path, options);
  output->write(bytes);
  output->finish();
  output->publish();
}

std::string write_failure(const fs::path& path, Error::Kind kind = Error::Kind::io,
                          const Options& options = plain_options) {
  try {
    write_whole(path, std::string(1 << 20, 'x'), options);
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), kind);
    return error.what();
  }
  return "it was written";
}

TEST(FileOutput, KeepsTheOldFileUntilPublished) {
  const Scratch scratch;
  const fs::path path = scratch.put("a.svg", "old");
  const auto output = open_output(path, plain_options);
  std::string expected;
  for (const std::size_t size : {1, 30'000, 30'000, 100'000, 0, 7}) {
    const std::string piece(size, static_cast<char>('a' + expected.size() % 26));
    output->write(piece);
    expected += piece;
  }
  output->finish();
  EXPECT_EQ(slurp(path), "old");
  output->publish();
  EXPECT_TRUE(slurp(path) == expected);
  EXPECT_EQ(scratch.run("ls -A").out, "a.svg\n");
}

TEST(FileOutput, LeavesNothingWhenAbandoned) {
  const Scratch scratch;
  scratch.put("old.svg", "old");
  for (const char* name : {"old.svg", "new.svg"}) {
    const auto output = open_output(scratch / name, plain_options);
    output->write("half");
    output->finish();
  }
  EXPECT_EQ(scratch.run("ls -A; cat old.svg").out, "old.svg\nold");
}

TEST(FileOutput, KeepsPermissionsAndGivesNewFilesTheUsualOnes) {
  const Scratch scratch;
  scratch.run("touch old.svg usual; chmod 641 old.svg");
  write_whole(scratch / "old.svg", "new");
  write_whole(scratch / "new.svg", "new");
  EXPECT_EQ(fs::status(scratch / "old.svg").permissions(), fs::perms(0641));
  EXPECT_EQ(fs::status(scratch / "new.svg").permissions(), fs::status(scratch / "usual").permissions());
}

TEST(FileOutput, KeepsTheOwnerForRootAndHeedsWriteProtectionForOthers) {
  const Scratch scratch;
  const fs::path path = scratch.put("a.svg", "old");
  if (geteuid() == 0) {
    ASSERT_EQ(chown(path.c_str(), 12, 34), 0);
    write_whole(path, "new");
    EXPECT_EQ(scratch.run("stat -c %u:%g a.svg").out, "12:34\n");
  } else {
    fs::permissions(path, fs::perms(0444));
    EXPECT_THAT(write_failure(path), HasSubstr("Permission denied"));
  }
}

TEST(FileOutput, WritesThroughChainedAndDanglingLinks) {
  const Scratch scratch;
  scratch.put("far/real.svg", "old");
  scratch.run("ln -s real.svg far/link; ln -s far/link chain; ln -s far/made.svg dangling");
  write_whole(scratch / "chain", "one");
  write_whole(scratch / "dangling", "two");
  EXPECT_EQ(scratch.run("readlink chain far/link dangling; cat far/real.svg far/made.svg").out,
            "far/link\nreal.svg\nfar/made.svg\nonetwo");
}

TEST(FileOutput, ReplacesAFileWithTheLongestName) {
  const Scratch scratch;
  const fs::path path = scratch.put(std::string(255, 'n'), "old");
  write_whole(path, "new");
  EXPECT_EQ(slurp(path), "new");
}

TEST(FileOutput, NamesWhatItCannotWrite) {
  const Scratch scratch;
  scratch.run("ln -s loop loop; touch file");
  EXPECT_THAT(write_failure(scratch.path()), HasSubstr("Is a directory"));
  EXPECT_THAT(write_failure(scratch / "new/"), HasSubstr("Is a directory"));
  EXPECT_THAT(write_failure(scratch / "absent/a.svg"), HasSubstr("make the folder"));
  EXPECT_THAT(write_failure(scratch / "file/a.svg"), HasSubstr("Not a directory"));
  EXPECT_THAT(write_failure(scratch / "loop"), HasSubstr("symbolic links"));
  EXPECT_THAT(write_failure("/dev/full"), HasSubstr("'/dev/full': No space left"));
}

TEST(FileOutput, AppendsThroughADescriptorThatAppends) {
  const Scratch scratch;
  const int log = open(scratch.put("log", "one ").c_str(), O_WRONLY | O_APPEND);
  write_whole(fmt::format("/dev/fd/{}", log), "two");
  EXPECT_EQ(close(log), 0);
  EXPECT_EQ(slurp(scratch / "log"), "one two");
}

TEST(FileOutput, ReportsAClosedPipeWithoutTheSignal) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  close(ends[0]);
  EXPECT_THAT(write_failure(fmt::format("/dev/fd/{}", ends[1])), HasSubstr("Broken pipe"));
  close(ends[1]);
}

TEST(FileOutput, FillsANamedPipeAsItIsRead) {
  const Scratch scratch;
  ASSERT_EQ(mkfifo((scratch / "pipe").c_str(), 0600), 0);
  const std::string bytes(1 << 20, 'p');
  auto reader = std::async(std::launch::async, [&] { return slurp(scratch / "pipe"); });
  write_whole(scratch / "pipe", bytes);
  EXPECT_TRUE(reader.get() == bytes);
  EXPECT_TRUE(fs::is_fifo(scratch / "pipe"));
}

TEST(FileOutput, StopsWaitingForAPipeWhenCancelled) {
  std::atomic<bool> cancel = false;
  const Options options{.cancel = &cancel};
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const auto canceller = std::async(std::launch::async, [&] {
    pollfd written{ends[0], POLLIN, 0};
    poll(&written, 1, -1);
    cancel = true;
  });
  EXPECT_THAT(write_failure(fmt::format("/dev/fd/{}", ends[1]), Error::Kind::cancelled, options), HasSubstr("cancel"));
  EXPECT_EQ(fcntl(ends[1], F_GETFL) & O_NONBLOCK, 0);
  for (const int end : ends) close(end);

  const Scratch scratch;
  ASSERT_EQ(mkfifo((scratch / "unread").c_str(), 0600), 0);
  EXPECT_THAT(write_failure(scratch / "unread", Error::Kind::cancelled, options), HasSubstr("cancel"));
}

}  // namespace
}  // namespace frond::test
