// The command among pipes, terminals and signals.
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "base/text.hpp"
#include "cli/command_fixture.hpp"

namespace frond::test {
namespace {

using Streams = CommandTest;

TEST_F(Streams, FailOnAFullDiskOrAClosedOutput) {
  for (const std::string command :
       {"plant.lsys", "expand plant.lsys", "info plant.lsys", "list", "convert plant.lsys", "--help"}) {
    EXPECT_THAT(failure_of("frond " + command + " > /dev/full", 1), HasSubstr("No space left"));
    EXPECT_THAT(failure_of("frond " + command + " >&-", 1), HasSubstr("cannot write standard output"));
  }
}

TEST_F(Streams, FailOnAClosedPipe) {
  for (const std::string command : {"render", "expand"}) {
    EXPECT_THAT(failure_of("set -o pipefail; frond " + command + " plant.lsys -n 9 | head -c 1 > /dev/null", 1),
                HasSubstr("Broken pipe"));
  }
}

TEST_F(Streams, KeepEveryOldFileWhenOneOutputFails) {
  put("a.svg", "old");
  EXPECT_THAT(failure_of("ulimit -f 1; frond plant.lsys -n 5 -o a.svg", 1), HasSubstr("'a.svg': File too large"));
  EXPECT_THAT(failure_of("frond plant.lsys -o a.svg -o /dev/full", 1), HasSubstr("No space left"));
  EXPECT_THAT(failure_of("frond plant.lsys -o a.svg -o absent/b.svg", 1), HasSubstr("make the folder 'absent'"));
  EXPECT_EQ(output_of("ls -A; cat a.svg"), "a.svg\nplant.lsys\nold");
}

TEST_F(Streams, AreWrittenWhereTheShellPointedThem) {
  const std::string svg = output_of("frond plant.lsys");
  EXPECT_EQ(output_of("echo before > log; frond plant.lsys -o /dev/stdout >> log; cat log"), "before\n" + svg);
  EXPECT_EQ(output_of("frond plant.lsys -o >(cat) | cat"), svg);
  EXPECT_EQ(output_of("frond plant.lsys -o /dev/null"), "");
}

class Signals : public CommandTest, public testing::WithParamInterface<int> {};

// A pipe that is never emptied holds the command in the middle of its work.
TEST_P(Signals, EndTheProcessAndLeaveTheOldFile) {
  const std::string grammar = *this / "plant.lsys";
  const std::string file = put("a.svg", "old");
  const std::string pipe = *this / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const pid_t child = fork();
  ASSERT_GE(child, 0);
  if (child == 0) {
    std::signal(GetParam(), SIG_DFL);
    execl(FROND_COMMAND, "frond", grammar.c_str(), "-n7", "-o", file.c_str(), "-o", pipe.c_str(), nullptr);
    _exit(127);
  }
  pollfd reader{open(pipe.c_str(), O_RDONLY | O_NONBLOCK), POLLIN, 0};
  EXPECT_EQ(poll(&reader, 1, 60'000), 1);
  kill(child, GetParam());
  int status = 0;
  waitpid(child, &status, 0);
  close(reader.fd);
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == GetParam()) << status;
  EXPECT_EQ(slurp(file), "old");

  const int unnamed = open(path().c_str(), O_TMPFILE | O_WRONLY, 0600);
  if (unnamed < 0 && GetParam() == SIGKILL) GTEST_SKIP() << "this file system has no unnamed files";
  close(unnamed);
  EXPECT_EQ(output_of("ls -A"), "a.svg\npipe\nplant.lsys\n");
}

INSTANTIATE_TEST_SUITE_P(Stopping, Signals, testing::Values(SIGINT, SIGTERM, SIGHUP, SIGKILL));

class Terminal : public CommandTest {
 protected:
  /// Runs a command on a pseudo-terminal of 60 by 20. `out` is all that the screen got.
  Ran on_terminal(const std::string& command) const {
    return run("TERM=xterm SHELL=/bin/sh script -qec " + shell_word("stty cols 60 rows 20 -onlcr; " + command) +
               " /dev/null");
  }
};

TEST_F(Terminal, GetsAPreviewThatFitsIt) {
  const std::string screen = on_terminal("frond plant.lsys -q").out;
  const std::vector<std::string_view> rows = split(screen, '\n');
  EXPECT_THAT(rows.size(), AllOf(testing::Gt(15U), testing::Le(20U)));
  for (const std::string_view row : rows) EXPECT_LE(count_characters(row), 60);
  const std::u32string characters = code_points(screen);
  EXPECT_GT(std::count_if(characters.begin(), characters.end(), [](char32_t c) { return c > U'⠀' && c <= U'⣿'; }), 20);
}

TEST_F(Terminal, GetsTextWhenAskedButNeverBinaryData) {
  EXPECT_EQ(on_terminal("frond plant.lsys -o -").out, output_of("frond plant.lsys"));
  for (const std::string flags :
       {"--format pdf", "--format png", "--format svgz -o /dev/stdout", "--format pdf -o /dev/tty"}) {
    const Ran ran = on_terminal("frond plant.lsys " + flags);
    EXPECT_EQ(ran.status, 2) << flags;
    EXPECT_THAT(ran.out, HasSubstr("binary"));
  }
  EXPECT_THAT(on_terminal("frond sheet plant.lsys --vary seed=1..2").out, HasSubstr("give -o sheet.svg"));
}

}  // namespace
}  // namespace frond::test
