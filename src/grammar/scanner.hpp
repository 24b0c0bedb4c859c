// A cursor over part of one statement. Every method passes over spaces first.
#pragma once

#include <string>
#include <string_view>

#include "grammar/statement.hpp"

namespace frond::grammar {

/// The bytes of the name that `text` starts with: letters, digits and underscores, but no digit first.
std::size_t name_size(std::string_view text);

class Scanner {
 public:
  /// Over the value of `statements[index]`.
  Scanner(const std::vector<Statement>& statements, std::size_t index);

  /// A scanner over the first `size` bytes of `rest()`, which this one moves past.
  Scanner take(std::size_t size);

  std::string_view rest();
  bool done() { return rest().empty(); }
  char peek() { return done() ? '\0' : rest()[0]; }
  void skip(std::size_t bytes) { at_ += bytes; }
  bool accept(std::string_view token);
  void expect(std::string_view token, const std::string& fix = {});
  void expect_end(const std::string& fix = {});

  /// Empty when no name comes next.
  std::string_view name();

  Site site();
  const Statement& statement() const { return *statement_; }

  [[noreturn]] void fail(std::string text, std::string fix = {}) { fail_from(site(), std::move(text), std::move(fix)); }
  [[noreturn]] void fail_from(Site site, std::string text, std::string fix = {}) const;
  /// "expected `wanted`, found ...".
  [[noreturn]] void fail_expecting(std::string_view wanted, const std::string& fix = {});

 private:
  const Statement* statement_;
  std::uint32_t index_;
  std::size_t at_;
  std::size_t end_;
};

}  // namespace frond::grammar
