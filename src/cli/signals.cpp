#include "cli/signals.hpp"

#include <unistd.h>

#include <csignal>
#include <initializer_list>

namespace frond::cli {
namespace {

std::atomic<bool> cancelled;
std::atomic<int> first_signal;

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  sigaction(signal, &action, nullptr);
}

void on_stop_signal(int signal) {
  int none = 0;
  if (!first_signal.compare_exchange_strong(none, signal)) return;
  cancelled = true;
  // Work that is stuck in a system call gets this long to notice.
  constexpr unsigned grace_seconds = 2;
  handle(SIGALRM, [](int) { end_if_signalled(); });
  alarm(grace_seconds);
}

}  // namespace

void ignore_write_signals() {
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
}

const std::atomic<bool>* cancel_on_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction before {};
    sigaction(signal, nullptr, &before);
    if (before.sa_handler != SIG_IGN) handle(signal, on_stop_signal);  // As under nohup.
  }
  return &cancelled;
}

void end_if_signalled() {
  const int signal = first_signal;
  if (signal == 0) return;
  handle(signal, SIG_DFL);
  std::raise(signal);
  _exit(128 + signal);  // The first process of a container survives its own signals.
}

}  // namespace frond::cli
