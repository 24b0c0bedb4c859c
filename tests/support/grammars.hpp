// Short ways to load a grammar from text, and to see what comes of it.
#pragma once

#include <functional>
#include <random>
#include <string>
#include <vector>

#include "frond/frond.hpp"

namespace frond::test {

/// Parses `text` as the file test.lsys. A semicolon and a space stand for a line end.
Grammar lsys(std::string text, LoadOptions options = {});

/// The derived word.
std::string word_of(const std::string& text, const Options& options = {});

/// What `action` throws, as a user would read it. The test fails if it throws nothing.
std::string error_from(const std::function<void()>& action);

/// The error that loading and drawing `text` ends in.
std::string error_of(const std::string& text, const Options& options = {});

/// The notes and warnings that loading and measuring `text` gives, a line each at least.
std::string messages_of(const std::string& text);

struct Polyline {
  std::vector<Point> points;
  Style style;
  bool closed = false;
  bool ring = false;
};

/// A sink that keeps everything.
struct Picture final : Sink {
  Page page;
  std::vector<Polyline> lines;

  void begin(const Page& fitted) override { page = fitted; }
  void add(const Batch& batch) override;

  std::size_t segments() const;
  /// Of all ink, with the widths of strokes.
  Bounds ink() const;
};

Picture picture_of(const Grammar& grammar, const Options& options = {});

/// Random rules over F, G, f, X and Y, made the same way by every standard library.
class RandomGrammar {
 public:
  explicit RandomGrammar(unsigned seed) : random_(seed) {}

  unsigned below(unsigned count) { return static_cast<unsigned>(random_() % count); }

  /// Of about `size` symbols from `alphabet`, with balanced brackets.
  std::string word(const std::string& alphabet, unsigned size);

 private:
  std::mt19937 random_;
};

}  // namespace frond::test
