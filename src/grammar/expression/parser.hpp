// From the text of an expression to its code.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "grammar/expression/expression.hpp"
#include "grammar/scanner.hpp"

namespace frond::grammar {

/// The `let`s, and the names of colours.
using Constants = std::map<std::string, double, std::less<>>;

/// The names that an expression may use.
struct Scope {
  const Constants* constants;
  std::vector<std::string> parameters;  ///< By slot. They hide constants of the same name.
  std::uint32_t next_draw = 0;          ///< Numbers the calls of `rand` and `gauss`.
  std::vector<Site>* chains = nullptr;  ///< Receives the second operator of each chain such as `1 < x < 3`.
};

/// Reads as much as is one expression, folding what is constant. In a rule's condition or weight a colon ends the
/// expression, so `conditional_allowed` is false there and `?:` needs parentheses.
Expression parse_expression(Scanner& in, Scope& scope, bool conditional_allowed = true);

/// Reads and works out expressions that belong to no rule.
class Calculator {
 public:
  /// `name` is what the value is for: with the seed, it keys the random draws.
  Calculator(const std::vector<Statement>& statements, const Constants& constants, Key seed, std::string_view name,
             std::vector<Site>* chains = nullptr);

  double operator()(Scanner& in);

  const Constants& constants() const { return *scope_.constants; }

 private:
  Scope scope_;
  Environment environment_;
};

}  // namespace frond::grammar
