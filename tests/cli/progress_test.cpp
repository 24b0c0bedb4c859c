// The progress bar, on work that goes on until it is interrupted.
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "cli/command_fixture.hpp"

namespace frond::test {
namespace {

/// The command at work on a drawing that would take days, with its standard error on a terminal or a pipe.
class EndlessRun {
 public:
  enum class Errors { terminal, pipe };

  EndlessRun(Errors errors, const char* flag) {
    std::array<int, 2> ends{};
    if (errors == Errors::terminal) {
      ends[0] = posix_openpt(O_RDWR | O_NOCTTY);
      EXPECT_EQ(grantpt(ends[0]) | unlockpt(ends[0]), 0);
      ends[1] = open(ptsname(ends[0]), O_WRONLY | O_NOCTTY);
    } else {
      EXPECT_EQ(pipe(ends.data()), 0);
    }
    child_ = fork();
    if (child_ == 0) {
      std::signal(SIGINT, SIG_DFL);
      setenv("TERM", "xterm", 1);
      dup2(ends[1], STDERR_FILENO);
      execl(FROND_COMMAND, "frond", "bush", "-n16", "--max-segments=1e18", "--threads=1", "-o/dev/null", "--format=svg",
            flag, nullptr);
      _exit(127);
    }
    close(ends[1]);
    reader_ = ends[0];
  }

  /// Waits until a bar shows, or the command ends.
  void wait_for_bar() {
    while (text_.find('%') == std::string::npos && read_more()) {
    }
  }

  /// Stops the command, and gives all that it wrote.
  std::string interrupt() {
    kill(child_, SIGINT);
    while (read_more()) {
    }
    int status = 0;
    waitpid(child_, &status, 0);
    close(reader_);
    EXPECT_TRUE(WIFSIGNALED(status)) << text_;
    return text_;
  }

 private:
  bool read_more() {
    std::array<char, 256> block{};
    const ssize_t count = ::read(reader_, block.data(), block.size());
    if (count > 0) text_.append(block.data(), static_cast<std::size_t>(count));
    return count > 0;
  }

  pid_t child_;
  int reader_;
  std::string text_;
};

TEST(Progress, ShowsOnATerminalAndNowhereElse) {
  EndlessRun quiet(EndlessRun::Errors::terminal, "--quiet");
  EndlessRun piped(EndlessRun::Errors::pipe, nullptr);
  // Two runs in turn, so that the others have worked for twice as long as a bar takes to show.
  for (int turn = 0; turn < 2; ++turn) {
    EndlessRun shown(EndlessRun::Errors::terminal, nullptr);
    shown.wait_for_bar();
    EXPECT_THAT(shown.interrupt(),
                AllOf(testing::ContainsRegex("\r\\[#*-*\\] +[0-9]+%"), testing::EndsWith("\r\033[K")));
  }
  EXPECT_EQ(quiet.interrupt(), "");
  EXPECT_EQ(piped.interrupt(), "");
}

}  // namespace
}  // namespace frond::test
