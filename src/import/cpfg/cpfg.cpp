// The plain subset of cpfg's L-system files. Whatever lies beyond it is refused by name.
#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/statement.hpp"
#include "grammar/typography.hpp"
#include "import/dialects.hpp"
#include "import/scan.hpp"

namespace frond::importing {
namespace {

/// A statement, which may run over several lines.
struct CpfgStatement {
  Row row;  ///< Its first line, with all its code.
  std::string keyword;
  std::string value;
};

/// The words before a colon, or all of a line that is only words, in lower case and without spaces.
std::string cpfg_keyword(std::string_view code) {
  constexpr std::size_t longest_keyword = 32;  // With room for spaces.
  std::string keyword = lower(code.substr(0, std::min(code.find(':'), longest_keyword)));
  std::erase_if(keyword, is_space);
  const bool known =
      is_among(keyword, {"lsystem", "endlsystem", "derivationlength", "axiom", "seed", "ignore", "consider",
                         "homomorphism", "decomposition", "maximumdepth", "start", "end", "starteach", "endeach",
                         "define", "ringlsystem", "ringl-system", "production", "interpretation"});
  if (known) return keyword;
  const std::string_view directive = code.starts_with('#') ? leading_name(trim(code.substr(1))) : "";
  return is_among(directive, {"define", "undef", "include", "if", "ifdef", "ifndef", "elif", "else", "endif"})
             ? "#" + std::string(directive)
             : "";
}

/// cpfg's files pass through the C preprocessor, so its comments are C's, and `#` only starts a directive.
std::vector<CpfgStatement> cpfg_statements(std::string_view text) {
  std::vector<CpfgStatement> statements;
  bool in_comment = false;
  each_line(text, [&](int number, std::string_view raw) {
    const std::string plain = grammar::plain_signs(grammar::plain_spaces(raw));
    std::string line;
    for (std::size_t at = 0; at < plain.size(); ++at) {
      if (plain.compare(at, 2, in_comment ? "*/" : "/*") == 0) {
        in_comment = !in_comment;
        ++at;
      } else if (!in_comment) {
        line += plain[at];
      }
    }
    const std::string_view code = before_slashed_remark(trim(line));
    if (code.empty()) return;
    const std::string keyword = cpfg_keyword(code);
    if (!statements.empty()) {
      CpfgStatement& last = statements.back();
      std::string& above = last.row.code;
      const bool directive = last.keyword.starts_with('#');
      const grammar::Arrow arrow = grammar::find_arrow(code);
      // A word may run on over indented lines, and a rule's arrow may start a line.
      const bool runs_on = keyword.empty() &&
                           (last.keyword.empty() || (last.keyword == "axiom" && !contains(symbols_of(code), ":"))) &&
                           (arrow.size == 0 ? is_space(plain[0]) || above.ends_with('>') : arrow.at == 0);
      if (runs_on || (directive && above.ends_with('\\'))) {
        if (directive) above.pop_back();
        above.append(" ").append(code);
        return;
      }
    }
    if (code.starts_with("//")) return;
    Row row{.number = number, .raw = raw, .code = std::string(code)};
    statements.push_back({std::move(row), keyword});
  });
  for (CpfgStatement& statement : statements) {
    const std::size_t colon = statement.row.code.find(':');
    if (colon != npos) statement.value = trim(std::string_view(statement.row.code).substr(colon + 1));
  }
  return statements;
}

class CpfgLoader {
 public:
  CpfgLoader(const Source& source, const LoadOptions& options) : options_(options), listing_{.file = source.name} {}

  Listing run(const std::vector<CpfgStatement>& statements) {
    for (const CpfgStatement& statement : statements) {
      row_ = &statement.row;
      if (ended_ && statement.keyword != "lsystem") continue;
      read(statement);
    }
    if (!recursive_homomorphism_) return std::move(listing_);
    // Ours are applied once, which is the same as long as no rule writes what a rule would rewrite.
    for (const auto& [row, written] : interpreted_words_) {
      row_ = row;
      if (written.find_first_of(interpreted_symbols_) != npos)
        fail_unsupported("a homomorphism that is applied again to its own result");
    }
    return std::move(listing_);
  }

 private:
  [[noreturn]] void fail_unsupported(const std::string& construct, std::string_view part = {},
                                     std::string fix = {}) const {
    fail_at(place_in(listing_.file, *row_, part), construct + " is beyond the subset of cpfg that frond reads",
            std::move(fix));
  }

  void add(std::string text) { listing_.lines.push_back({std::move(text), row_->number, std::string(row_->raw)}); }

  void read(const CpfgStatement& statement) {
    const std::string& keyword = statement.keyword;
    if (keyword.empty()) return read_rule(expanded(row_->code));
    if (keyword == "#define")
      return read_macro(trim(std::string_view(row_->code).substr(row_->code.find("define") + 6)));
    if (keyword == "derivationlength") return add("iterations: " + expression(expanded(statement.value)));
    if (keyword == "seed") return add("seed: " + expression(expanded(statement.value)));
    if (keyword == "axiom") return add("axiom: " + word(expanded(statement.value)));
    if (keyword == "ignore" || keyword == "consider") return add(keyword + ": " + word(expanded(statement.value)));
    if (keyword == "lsystem") {
      if (std::exchange(started_, true)) fail_unsupported("a sub-L-system");
    } else if (keyword == "endlsystem") {
      ended_ = true;
    } else if (keyword == "homomorphism") {
      interpreting_ = true;
      add("interpretation:");
    } else if (keyword == "maximumdepth") {
      recursive_homomorphism_ = parse_number(expanded(statement.value)) != 1.0;
    } else if (keyword.starts_with('#')) {
      fail_unsupported("the directive " + quoted_excerpt(keyword), keyword,
                       "run the file through a C preprocessor first");
    } else if (keyword == "production" || keyword == "interpretation") {
      fail_unsupported(fmt::format("'{}:', which belongs to L-Py or lpfg,", keyword));
    } else if (keyword == "decomposition") {
      fail_unsupported("'decomposition'", {}, "write the model as .lsys, which has a 'decomposition:' section");
    } else {
      fail_unsupported(quoted_excerpt(trim(std::string_view(row_->code).substr(0, row_->code.find(':')))));
    }
  }

  /// A plain number becomes a `let`, so that --set reaches it. Any other macro is text, as in C.
  void read_macro(std::string_view text) {
    const std::string name(leading_name(text));
    if (text.substr(name.size()).starts_with('(')) fail_unsupported("a macro with parameters", name);
    const std::string_view body = trim(text.substr(name.size()));
    if (parse_number(body) && lets_.insert(name).second) return add(fmt::format("let {} = {}", name, body));
    macros_[name] = expanded(body);
  }

  std::string expanded(std::string_view text) {
    std::string out;
    while (!text.empty()) {
      const std::string_view name = leading_name(text);
      const std::string_view token = name.empty() ? text.substr(0, 1) : name;
      const auto macro = macros_.find(token);
      out += macro == macros_.end() ? token : macro->second;
      text.remove_prefix(token.size());
      expanded_size_ += macro == macros_.end() ? 0 : macro->second.size();
      if (expanded_size_ > options_.max_file_size) {
        throw Error(Error::Kind::limit, {Message::Level::error, place_in(listing_.file, *row_),
                                         "with its macros written out, the file is over the file size limit",
                                         "raise the limit with --max-file-size"});
      }
    }
    return out;
  }

  /// cpfg's functions are ours, but for the random ones.
  std::string expression(std::string_view text) const {
    std::string out;
    while (!text.empty()) {
      const std::string_view name = leading_name(text);
      const std::string_view token = name.empty() ? text.substr(0, 1) : name;
      text.remove_prefix(token.size());
      const std::size_t next = name.empty() ? npos : text.find_first_not_of(" \t");
      if (next != npos && text[next] == '[') fail_unsupported("the array " + quoted_excerpt(name), name);
      if (next == npos || text[next] != '(') {
        out += token;
      } else if (name == "ran") {
        out += "rand(0, ";
        text.remove_prefix(next + 1);
      } else if (is_among(name, {"sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sqrt", "exp", "log", "floor",
                                 "ceil", "fabs", "nran"})) {
        out += name == "nran" ? "gauss" : name == "fabs" ? "abs" : name;
      } else {
        fail_unsupported("the function " + quoted_excerpt(name), name);
      }
    }
    return out;
  }

  std::string word(std::string_view text) {
    std::string out;
    while (!text.empty()) {
      const std::size_t close = text[0] == '(' ? std::min(closing_of(text), text.size() - 1) : 0;
      if (text.starts_with("@v")) {
        out += '$';
        text.remove_prefix(1);
      } else if (text[0] == '(') {
        out += expression(text.substr(0, close + 1));
      } else if (!is_space(text[0])) {
        check_symbol(text);
        out += text[0];
      }
      text.remove_prefix(close + 1);
    }
    return out;
  }

  void check_symbol(std::string_view text) {
    const std::string_view pair = text.substr(0, text.size() > 1 && is_letter(text[1]) ? 2 : 1);
    const std::string named = quoted_excerpt(pair);
    switch (text[0]) {
      case '@':
        fail_unsupported("the drawing command " + named, pair,
                         "for a circle or a leaf, convert the rest and add a stamp");
      case '~': fail_unsupported("the surface " + named, pair, "convert the rest and add a stamp");
      case '?': fail_unsupported("the query module " + named, pair);
      case '$': fail_unsupported("the sub-L-system marker '$'", "$");
      default: break;
    }
    if ((text[0] == ';' || text[0] == ',') && !std::exchange(warned_of_color_, true)) {
      warn(options_.on_message, place_in(listing_.file, *row_, text.substr(0, 1)),
           "the colours of ';' and ',' are in cpfg's colour map, which frond does not read",
           "for colours, convert the file, add a 'palette' and use '");
    }
  }

  void read_rule(const std::string& text) {
    const grammar::Arrow arrow = grammar::find_arrow(text);
    if (contains(text, "-o>")) fail_unsupported("an object production", "-o>");
    if (arrow.size == 0) {
      fail_at(place_in(listing_.file, *row_), "this line is neither a statement of cpfg nor a rule",
              "a rule needs an arrow, as in 'F --> FF', and a line that continues one is indented");
    }
    const auto halves = [](std::string_view part) {
      const std::size_t colon = std::min(grammar::find_outside_parentheses(part, ':'), part.size());
      return std::pair{trim(part.substr(0, colon)), trim(part.substr(colon))};
    };
    const auto [left, condition] = halves(std::string_view(text).substr(0, arrow.at));
    const auto [right, weight] = halves(std::string_view(text).substr(arrow.at + arrow.size));
    if (contains(condition, "{"))
      fail_unsupported("a block of statements in a rule", "{", "write its values into the successor");
    if (contains(left, "<<") || contains(left, ">>")) fail_unsupported("a context in the new word");
    if (interpreting_) {
      const std::string symbol = symbols_of(left);
      if (symbol.size() == 1 && !contains(interpreted_symbols_, symbol)) interpreted_symbols_ += symbol;
      interpreted_words_.emplace_back(row_, symbols_of(right));
    }
    const std::string head = word(left);
    const std::string tests = expression(condition);
    const std::string successor = word(right);
    add(fmt::format("{}{} {} -> {} {}", head.starts_with('#') ? "* <" : "", head, tests, successor,
                    expression(weight)));
    listing_.lines.back().text = replaced(replaced(trim(listing_.lines.back().text), "  ", " "), " # ", " #");
  }

  const LoadOptions& options_;
  Listing listing_;
  const Row* row_ = nullptr;
  std::map<std::string, std::string, std::less<>> macros_;
  std::set<std::string> lets_;
  std::uint64_t expanded_size_ = 0;
  std::string interpreted_symbols_;
  std::vector<std::pair<const Row*, std::string>> interpreted_words_;
  bool started_ = false;
  bool ended_ = false;
  bool interpreting_ = false;
  bool recursive_homomorphism_ = false;
  bool warned_of_color_ = false;
};

}  // namespace

bool is_cpfg(Input& input) {
  const std::vector<Row>& rows = input.rows();
  return std::any_of(rows.begin(), rows.end(), [](const Row& row) {
    const std::string name = lower(leading_name(row.code));
    const std::string_view rest = trim(std::string_view(row.code).substr(name.size()));
    return (name == "lsystem" && rest.starts_with(':') && grammar::find_arrow(rest).size == 0) ||
           (name == "endlsystem" && rest.empty());
  });
}

Listing load_cpfg(Input& input, const LoadOptions& options) {
  return CpfgLoader(input.source(), options).run(cpfg_statements(input.source().text));
}

}  // namespace frond::importing
