// Inkscape's L-system dialog: any case, A to F draw, G to L move, and only + - | [ ] steer.
#include <fmt/format.h>

#include <map>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "import/alphabet.hpp"
#include "import/dialects.hpp"
#include "import/paste/clause.hpp"
#include "import/scan.hpp"

namespace frond::importing {
namespace {

class InkscapeLoader {
  using enum Clause::Type;

 public:
  explicit InkscapeLoader(Paste& paste) : paste_(paste) {}

  Listing run() {
    paste_.loose = true;
    read_paste(paste_);
    for (Clause& clause : paste_.clauses) {
      if (clause.type == rule) convert_rule(clause);
      if (clause.type == setting) convert_setting(clause);
    }
    // The angle is that of +, and - gets its own only when drawn, since a rule may rewrite it.
    const bool uneven = right_ != nullptr && left_ != nullptr && right_->value != left_->value;
    if (right_ != nullptr) right_->become(left_ == nullptr ? setting : dropped, "angle");
    Listing listing = write_clauses(paste_);
    if (!paste_.has("draw")) listing.lines.push_back({"draw: A B C D E F"});
    if (!paste_.has("move")) listing.lines.push_back({"move: G H I J K L"});
    if (uneven) {
      listing.lines.push_back({"interpretation:"});
      listing.lines.push_back(
          {fmt::format("- -> -({})", right_->value), right_->row->number, std::string(right_->row->raw)});
    }
    return listing;
  }

 private:
  std::string word_of(std::string_view text) {
    std::string word;
    for (const char32_t symbol : code_points(text)) {
      if (std::u32string_view(U"+-|[]").find(symbol) != npos) {
        word += static_cast<char>(symbol);
      } else if (symbol != ' ' && symbol != '\t') {
        word += alphabet_.symbol(symbol);
      }
    }
    return word;
  }

  void convert_rule(Clause& clause) {
    if (count_characters(clause.name) != 1) {
      fail_at(paste_.place(clause, clause.name), "Inkscape rewrites one symbol at a time, with no context or condition",
              "leave out --dialect inkscape to use frond's own rules");
    }
    clause.become(rule, word_of(clause.name));
    clause.value = word_of(clause.value);
    if (Clause* earlier = std::exchange(rules_[clause.name], &clause)) {
      earlier->become(dropped, "");
      if (!repeated_.insert(clause.name).second) return;
      warn(paste_.options.on_message, paste_.place(clause),
           fmt::format("'{}' has a rule already: as in Inkscape, the last one wins", clause.name));
    }
  }

  void convert_setting(Clause& clause) {
    if (clause.name == "axiom") clause.set_value(word_of(clause.value));
    if (clause.name == "left angle") clause.become(setting, "angle");
    if (clause.name == "angle") left_ = &clause;
    if (clause.name == "right angle") {
      clause.type = dropped;
      right_ = &clause;
    }
    if (clause.name.starts_with("randomize")) convert_spread(clause);
  }

  /// Inkscape's percentage is the deviation of a bell curve. An even spread has the same at sqrt(3) times the width.
  void convert_spread(Clause& clause) {
    const std::string percent = replaced(clause.value, "%", "");
    if (parse_number(percent) == 0.0) return clause.become(dropped, "");
    note(paste_.options.on_message, paste_.place(clause),
         "Inkscape varies this along a bell curve; frond varies it evenly, by as much");
    if (clause.name.ends_with("step")) {
      clause.value = fmt::format("sqrt(3)*({})/100", percent);
      return clause.become(setting, "step-jitter");
    }
    const auto angle = std::find_if(paste_.clauses.begin(), paste_.clauses.end(), [](const Clause& one) {
      return is_among(one.name, {"angle", "left angle", "right angle"}) && one.type != rule;
    });
    clause.value =
        fmt::format("sqrt(3)*({})/100*abs({})", percent, angle == paste_.clauses.end() ? "90" : angle->value);
    clause.become(setting, "angle-jitter");
  }

  Paste& paste_;
  Alphabet alphabet_;
  std::map<std::string, Clause*> rules_;
  NameSet repeated_;
  Clause* left_ = nullptr;
  Clause* right_ = nullptr;
};

}  // namespace

Listing load_inkscape(Input& input, const LoadOptions& options) {
  Paste paste{input.source(), options, input.rows()};
  return InkscapeLoader(paste).run();
}

std::string take_inkscape_fields(LoadOptions& options) {
  const auto axiom = options.settings.extract("axiom");
  if (axiom.empty()) return {};
  std::string text = "axiom: " + axiom.mapped();
  for (const std::string& rule : std::exchange(options.rules, {})) text.append("\n").append(rule);
  return text;
}

}  // namespace frond::importing
