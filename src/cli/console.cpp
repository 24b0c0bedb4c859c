#include "cli/console.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

namespace frond::cli {
namespace {

constexpr std::string_view erase_line = "\r\033[K";

void print_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace

void print(std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(STDOUT_FILENO, text.data(), text.size());
    pollfd room{STDOUT_FILENO, POLLOUT, 0};
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EINTR) {
      throw Error(Error::Kind::cancelled, {.text = "cancelled"});  // Only the signals that stop the work are handled.
    } else if (errno != EAGAIN || poll(&room, 1, -1) < 0) {
      throw Error(Error::Kind::io, {.text = "cannot write standard output: " + std::generic_category().message(errno)});
    }
  }
}

std::streamsize PrintBuffer::xsputn(const char* text, std::streamsize count) {
  constexpr std::size_t capacity = 32 << 10;
  const std::string_view piece(text, static_cast<std::size_t>(count));
  if (pending_.size() + piece.size() > capacity) sync();
  if (piece.size() > capacity) {
    print(piece);
  } else {
    pending_ += piece;
  }
  return count;
}

PrintBuffer::int_type PrintBuffer::overflow(int_type character) {
  const char byte = traits_type::to_char_type(character);
  if (character != traits_type::eof()) xsputn(&byte, 1);
  return traits_type::not_eof(character);
}

int PrintBuffer::sync() {
  print(pending_);
  pending_.clear();
  return 0;
}

bool output_is_terminal() { return isatty(STDOUT_FILENO) != 0; }

TerminalSize terminal_size(int descriptor) {
  winsize size{};
  if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0) return {};
  return {size.ws_col, size.ws_row};
}

void Reporter::report(const Message& message) {
  const std::string text = to_string(message) + "\n";
  const std::lock_guard lock(mutex_);
  if (!printed_.insert(text).second) return;
  if (std::exchange(bar_shows_, false)) print_error(erase_line);
  print_error(text);
}

void Reporter::progress(double share) {
  const std::lock_guard lock(mutex_);
  const Clock::time_point now = Clock::now();
  if (now < next_bar_) return;
  constexpr std::chrono::milliseconds redraw_interval(100);
  constexpr int widest_bar = 40;
  constexpr int beside_bar = 8;  // The brackets, the percentage, and a last column that must stay free.
  next_bar_ = now + redraw_interval;
  share = share > 0 ? std::min(share, 1.0) : 0;
  const int width = std::clamp(terminal_size(STDERR_FILENO).columns - beside_bar, 1, widest_bar);
  const std::string done(static_cast<std::size_t>(share * width), '#');
  print_error(fmt::format("\r[{:-<{}}] {:3}%", done, width, static_cast<int>(share * 100)));
  bar_shows_ = true;
}

void Reporter::erase_progress() {
  const std::lock_guard lock(mutex_);
  if (std::exchange(bar_shows_, false)) print_error(erase_line);
}

}  // namespace frond::cli
