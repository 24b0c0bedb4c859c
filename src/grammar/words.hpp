// Reading symbols, modules and words into a system.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "grammar/system.hpp"

namespace frond::grammar {

class WordReader {
 public:
  explicit WordReader(System& system) : system_(system) {}

  /// Reads the value of `symbols:`.
  void declare(Scanner in);

  /// The longest declared name that comes next, or else one character.
  std::uint32_t symbol(Scanner& in);

  /// All the symbols that `in` holds. Commas between them mean nothing.
  std::vector<std::uint32_t> symbols(Scanner in);

  std::uint32_t symbol_named(std::string_view name);
  std::uint32_t kind(std::uint32_t symbol, std::size_t arity);

  /// Reads all of `in` as modules with arguments, and repeats.
  Word word(Scanner in, Scope& scope);

 private:
  Module module(Scanner& in, Scope& scope, std::vector<Expression>& arguments);
  Module repeat(Scanner& in, Scope& scope, std::vector<Expression>& arguments);
  std::size_t declared_size(std::string_view text) const;
  void reject_prose(Scanner in) const;

  System& system_;
  std::map<std::string, std::uint32_t, std::less<>> symbol_ids_;
  std::map<std::pair<std::uint32_t, std::size_t>, std::uint32_t> kind_ids_;
  std::size_t longest_name_ = 0;
  int open_repeats_ = 0;
};

/// Reads `statements[index]`, which is a rule.
Rule read_rule(System& system, std::size_t index, WordReader& words, const Constants& constants, Section section);

/// Reads `statements[index]`, which is a stamp, and marks its symbol.
void read_stamp(System& system, std::size_t index, WordReader& words, const Constants& constants, const Source& source,
                const LoadOptions& options);

/// Reads `statements[index]`, which is the setting `tips` or `within`. Nothing when it is `none`.
std::optional<Stamp> read_shape_setting(System& system, std::size_t index, const Constants& constants,
                                        const Source& source, const LoadOptions& options);

/// Appends the axiom and the rule that draw the system's initiator and generator, and sets its heading to suit.
void lower_generator(System& system, std::size_t initiator, std::size_t generator, const MessageHandler& on_message);

/// Once all words are read: sorts the rules by kind, finds the traits, and warns of rules that can never fire.
void analyse(System& system, const MessageHandler& on_message);

}  // namespace frond::grammar
