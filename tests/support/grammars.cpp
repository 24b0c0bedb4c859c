#include "support/grammars.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "base/geometry.hpp"

namespace frond::test {

Grammar lsys(std::string text, LoadOptions options) {
  for (std::size_t at = text.find("; "); at != std::string::npos; at = text.find("; ", at))
    text.erase(at, 1)[at] = '\n';
  options.dialect = "lsys";
  return parse({text, "test.lsys", std::nullopt}, options);
}

std::string word_of(const std::string& text, const Options& options) {
  std::ostringstream out;
  expand(lsys(text), out, options);
  return out.str();
}

std::string error_from(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  ADD_FAILURE() << "no error was thrown";
  return {};
}

std::string error_of(const std::string& text, const Options& options) {
  SCOPED_TRACE(text.substr(0, 200));
  return error_from([&] { render(lsys(text), Format::svg, options); });
}

std::string messages_of(const std::string& text) {
  std::string all;
  const MessageHandler keep = [&](const Message& message) { all += to_string(message) + "\n"; };
  info(lsys(text, {.on_message = keep}), {.on_message = keep});
  return all;
}

void Picture::add(const Batch& batch) {
  for (const Path& path : batch.paths) {
    const std::span<const Point> points = batch.points.subspan(path.first, path.count);
    lines.push_back({{points.begin(), points.end()}, batch.styles[path.style], path.closed, path.ring});
  }
}

std::size_t Picture::segments() const {
  std::size_t count = 0;
  for (const Polyline& line : lines) count += line.points.size() - 1;
  return count;
}

Bounds Picture::ink() const {
  Box box;
  for (const Polyline& line : lines) {
    const double radius = line.style.paint == Style::Paint::stroke ? line.style.width / 2 : 0;
    for (const Point p : line.points) box.add(Box{p.x, p.y, p.x, p.y}.grown(radius));
  }
  return box.bounds();
}

Picture picture_of(const Grammar& grammar, const Options& options) {
  Picture picture;
  draw(grammar, picture, options);
  return picture;
}

std::string RandomGrammar::word(const std::string& alphabet, unsigned size) {
  std::string text;
  for (unsigned i = 0; i < size; ++i) {
    if (size > 2 && below(6) == 0) {
      text += '[' + word(alphabet, size / 2) + ']';
    } else {
      text += alphabet[below(static_cast<unsigned>(alphabet.size()))];
    }
  }
  return text;
}

}  // namespace frond::test
