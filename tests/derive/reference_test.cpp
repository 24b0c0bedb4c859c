// Seeded grammars with repeats and decomposition rules, against a rewriter that does everything in the plainest way.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <optional>

#include "api/access.hpp"
#include "layout/figure.hpp"
#include "support/grammars.hpp"

namespace frond::test {
namespace {

/// A variable plus a constant. Variable 0 is the rule's parameter, and the others are the indices of repeats.
struct Sum {
  int variable = -1;
  int constant = 0;

  int operator()(const std::vector<int>& scope) const { return constant + (variable < 0 ? 0 : scope.at(variable)); }
  std::string text() const {
    return variable < 0 ? std::to_string(constant) : fmt::format("v{}+{}", variable, constant);
  }
};

/// A symbol with at most one argument, or with 'r' a repeat of `body` up to that argument.
struct Item {
  char symbol;
  std::optional<Sum> argument{};
  std::optional<Sum> first{};  ///< Of a repeat with an index.
  std::vector<Item> body{};
};
using Items = std::vector<Item>;

std::string text_of(const Items& items, int variables) {
  std::string text;
  for (const Item& item : items) {
    const std::string argument = item.argument ? item.argument->text() : "";
    if (item.symbol != 'r') {
      text += item.symbol + (item.argument ? "(" + argument + ")" : "");
    } else if (item.first) {
      text += fmt::format("repeat(v{} in {}..{}: {})", variables, item.first->text(), argument,
                          text_of(item.body, variables + 1));
    } else {
      text += fmt::format("repeat({}: {})", argument, text_of(item.body, variables));
    }
  }
  return text;
}

struct Letter {
  char symbol;
  std::optional<int> value;
};
using Letters = std::vector<Letter>;

std::string text_of(const Letters& word) {
  std::string text;
  for (const Letter& letter : word) text += letter.symbol + (letter.value ? fmt::format("({})", *letter.value) : "");
  return text;
}

void write(const Items& items, std::vector<int> scope, Letters& out) {
  for (const Item& item : items) {
    const std::optional<int> value = item.argument ? std::optional((*item.argument)(scope)) : std::nullopt;
    if (item.symbol != 'r') out.push_back({item.symbol, value});
    for (int index = item.first ? (*item.first)(scope) : 1; item.symbol == 'r' && index <= value; ++index) {
      if (item.first) scope.push_back(index);
      write(item.body, scope, out);
      if (item.first) scope.pop_back();
    }
  }
}

/// X(v) and D(v) are rewritten. D(v) decomposes while v > 0, and E(v) always. D(v) and P(v) are interpreted.
class ReferenceGrammar {
 public:
  explicit ReferenceGrammar(unsigned seed)
      : random_(seed), context_(seed % 7 == 1), sequential_(seed % 7 == 2), steps_(random_.below(4)) {
    const std::string turtle = seed % 3 == 0 ? "FFF++--%" : "FF+-";
    axiom_ = items(turtle + "XXDE", 0, 3);
    axiom_.push_back({'X', Sum{.constant = 1}});
    for (const char symbol : {'D', 'X'}) rewriting_[symbol] = items(turtle + "XXDEP", 1, 3);
    decomposition_ = {{'D', items(turtle + "XEP", 1, 3)}, {'E', items(turtle + "XP", 1, 2)}};
    for (unsigned copies = random_.below(3); copies > 0; --copies) {
      Items& successor = decomposition_['D'];
      successor.insert(random_.below(2) == 0 ? successor.begin() : successor.end(), {'D', Sum{0, -1}});
    }
    for (const char symbol : {'D', 'P'}) interpretation_[symbol] = items(turtle + "DE", 1, 2);
  }

  std::string text() const {
    const auto rule = [](const char* left, const Items& successor) {
      return fmt::format("; {} -> {}", left, text_of(successor, 1));
    };
    return fmt::format("angle: 35; iterations: {}; axiom: {}", steps_, text_of(axiom_, 0)) +
           (sequential_ ? "; rewriting: sequential" : "") + rule("D(v0)", rewriting_.at('D')) +
           rule(context_ ? "F < X(v0)" : "X(v0)", rewriting_.at('X')) +
           "; decomposition:" + rule("D(v0) : v0 > 0", decomposition_.at('D')) + rule("E(v0)", decomposition_.at('E')) +
           "; interpretation:" + rule("D(v0)", interpretation_.at('D')) + rule("P(v0)", interpretation_.at('P'));
  }

  /// Nothing if it is too long for a quick test.
  std::optional<Letters> word() const {
    constexpr std::size_t longest = 400;
    Letters word;
    write(axiom_, {}, word);
    word = decomposed(word);
    for (unsigned step = 0; step < steps_; ++step) {
      word = without_cuts(word);
      for (const std::string_view turn : sequential_ ? std::vector{"D", "X"} : std::vector{"DX"}) {
        if (word.size() > longest) return std::nullopt;
        word = decomposed(rewritten(word, turn));
      }
    }
    return word.size() > 4 * longest ? std::nullopt : std::optional(word);
  }

  Letters interpreted(const Letters& word) const {
    Letters out;
    for (const Letter& letter : word) replace(interpretation_, letter, interpretation_.contains(letter.symbol), out);
    return out;
  }

 private:
  Sum sum(int variables) {
    const int variable = static_cast<int>(random_.below(variables + 1)) - 1;
    return {variable, variable < 0 ? static_cast<int>(random_.below(4)) : static_cast<int>(random_.below(2)) - 1};
  }

  Items items(const std::string& alphabet, int variables, unsigned size) {
    Items made;
    for (unsigned i = 0; i < size; ++i) {
      const unsigned form = size > 1 ? random_.below(8) : 7;
      if (form == 0) {
        made.push_back({'r', sum(variables), {}, items(alphabet, variables, size - 1)});
      } else if (form == 1) {
        made.push_back({'r', sum(variables), sum(0), items(alphabet, variables + 1, size - 1)});
      } else if (form == 2 && !context_) {
        made.push_back({'['});
        for (Item& item : items(alphabet, variables, size - 1)) made.push_back(std::move(item));
        made.push_back({']'});
      } else {
        const char symbol = alphabet[random_.below(static_cast<unsigned>(alphabet.size()))];
        const bool has_argument = std::string_view("XDEP").find(symbol) != std::string_view::npos;
        made.push_back({symbol, has_argument ? std::optional(sum(variables)) : std::nullopt});
      }
    }
    return made;
  }

  static void replace(const std::map<char, Items>& rules, const Letter& letter, bool matches, Letters& out) {
    matches ? write(rules.at(letter.symbol), {letter.value.value_or(0)}, out) : out.push_back(letter);
  }

  Letters rewritten(const Letters& word, std::string_view heads) const {
    Letters out;
    for (std::size_t at = 0; at < word.size(); ++at) {
      const bool in_context = !context_ || word[at].symbol != 'X' || (at > 0 && word[at - 1].symbol == 'F');
      replace(rewriting_, word[at], in_context && heads.find(word[at].symbol) != std::string_view::npos, out);
    }
    return out;
  }

  Letters decomposed(Letters word) const {
    const auto decomposes = [](const Letter& l) { return l.symbol == 'E' || (l.symbol == 'D' && l.value > 0); };
    while (std::any_of(word.begin(), word.end(), decomposes)) {
      Letters out;
      for (const Letter& letter : word) replace(decomposition_, letter, decomposes(letter), out);
      word = out;
    }
    return word;
  }

  static Letters without_cuts(const Letters& word) {
    Letters kept;
    int open = 0;
    for (const Letter& letter : word) {
      open += open == 0 ? letter.symbol == '%' : (letter.symbol == '[') - (letter.symbol == ']');
      if (open == 0) kept.push_back(letter);
    }
    return kept;
  }

  RandomGrammar random_;
  bool context_;
  bool sequential_;
  unsigned steps_;
  Items axiom_;
  std::map<char, Items> rewriting_;
  std::map<char, Items> decomposition_;
  std::map<char, Items> interpretation_;
};

void expect_same_drawing(const Grammar& found, const Grammar& expected) {
  const Info a = info(found);
  const Info b = info(expected);
  ASSERT_EQ(a.segments.digits, b.segments.digits);
  if (b.segments.value == 0) return;
  const Bounds box = a.bounds.value();
  const Bounds wanted = b.bounds.value();
  EXPECT_LT(std::abs(box.xmin - wanted.xmin) + std::abs(box.xmax - wanted.xmax) + std::abs(box.ymin - wanted.ymin) +
                std::abs(box.ymax - wanted.ymax),
            1e-6);
}

TEST(Reference, AgreesOnTheWordAndTheDrawing) {
  int compared = 0;
  int tables = 0;
  for (unsigned seed = 0; seed < 500 && !HasFailure(); ++seed) {
    const ReferenceGrammar reference(seed);
    const std::optional<Letters> word = reference.word();
    if (!word) continue;
    const std::string text = reference.text();
    SCOPED_TRACE(text);
    ++compared;
    ASSERT_EQ(word_of(text), text_of(*word));
    ASSERT_EQ(word_of(lsys(text).to_lsys()), text_of(*word));
    const Grammar grammar = lsys(text);
    EXPECT_EQ(info(grammar).symbols.digits, std::to_string(word->size()));
    const std::string plain = "angle: 35; axiom: Z" + text_of(reference.interpreted(*word));
    expect_same_drawing(grammar, lsys(plain));
    expect_same_drawing(lsys(text + "; clearance: 0.2"), lsys(plain + "; clearance: 0.2"));
    const Options options;
    tables += layout::Figure(system_of(grammar), options).table ? 1 : 0;
  }
  EXPECT_GT(compared, 400);
  EXPECT_GT(tables, 150);
}

TEST(Reference, TheForecastIsRightWhenItSaysSo) {
  int exact = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const ReferenceGrammar reference(seed);
    const std::optional<Letters> word = reference.word();
    const Grammar grammar = lsys(reference.text());
    const grammar::System& system = system_of(grammar);
    if (!word || system.traits.contexts || system.settings.sequential || system.traits.has(grammar::Action::cut))
      continue;
    const auto steps = static_cast<int>(system.settings.iterations.value());
    const derive::Forecast forecast = derive::forecast(system, steps, {}, derive::Use::drawn);
    if (forecast.known != derive::Known::exactly) continue;
    ++exact;
    const std::string drawn = text_of(reference.interpreted(*word));
    EXPECT_EQ(forecast.size.symbols, word->size()) << reference.text();
    EXPECT_EQ(forecast.size.segments, std::count(drawn.begin(), drawn.end(), 'F')) << reference.text();
  }
  EXPECT_GT(exact, 100);
}

}  // namespace
}  // namespace frond::test
