#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <new>

#include "cli/commands.hpp"
#include "cli/help.hpp"
#include "cli/signals.hpp"

namespace {

constexpr int exit_failed = 1;
constexpr int exit_usage = 2;

/// An output file must not get the number of a closed standard stream, or messages would land in it. Writes to the
/// placeholder fail as they would have.
void occupy_closed_streams() {
  for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; ++descriptor) {
    if (fcntl(descriptor, F_GETFD) < 0) open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace

int main(int argc, char** argv) {
  using namespace frond;
  if (argc < 2) {
    std::fputs(cli::general_help().c_str(), stderr);
    return exit_usage;
  }
  occupy_closed_streams();
  cli::ignore_write_signals();
  cli::Reporter reporter;
  int status = exit_failed;
  try {
    cli::carry_out(cli::parse_request({argv, static_cast<std::size_t>(argc)}), reporter);
    status = 0;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::cancelled) reporter.report(error.message());
    if (error.kind() == Error::Kind::usage) status = exit_usage;
  } catch (const std::bad_alloc&) {
    reporter.report({.text = "out of memory", .fix = "ask for fewer iterations with -n"});
  } catch (const std::exception& error) {
    reporter.report({.text = error.what()});
  }
  reporter.erase_progress();
  cli::end_if_signalled();
  return status;
}
