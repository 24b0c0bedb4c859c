// Tells the dialect and hands the text to its loader.
#include <fmt/format.h>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/typography.hpp"
#include "import/dialects.hpp"
#include "import/loaders.hpp"
#include "import/paste/clause.hpp"
#include "import/scan.hpp"

namespace frond::grammar {
namespace loaders {
namespace {

bool is_lsys_declaration(const Row& row) { return row.code == lsys_declaration; }

bool declares_lsys(std::string_view text) {
  if (!contains(text, lsys_declaration)) return false;
  const std::vector<Row> rows = rows_of(text);
  return std::any_of(rows.begin(), rows.end(), is_lsys_declaration);
}

/// The rows of a text, where a declaration of its dialect is a blank line.
std::vector<Row> statement_rows(std::string_view text) {
  std::vector<Row> rows = rows_of(text);
  for (Row& row : rows) {
    if (!is_lsys_declaration(row)) continue;
    row.code.clear();
    row.removed = true;
  }
  return rows;
}

/// None unless the text is Fractint's. A `.lsys` file may quote an entry in a comment.
std::vector<FractintEntry> recognised_entries(const Source& source) {
  std::vector<FractintEntry> entries = scan_fractint(source.text);
  if (std::none_of(entries.begin(), entries.end(), has_fractint_keyword) || declares_lsys(source.text)) return {};
  if (!contains(source.text, "/*")) return entries;
  const std::vector<Row> rows = rows_of(source.text);
  const auto is_lsys_axiom = [](const Row& row) { return lsys_clause(row.code).value_or(Clause{}).name == "axiom"; };
  return std::any_of(rows.begin(), rows.end(), is_lsys_axiom) ? std::vector<FractintEntry>() : entries;
}

const FractintEntry& chosen_entry(const Source& source, const std::vector<FractintEntry>& entries,
                                  const LoadOptions& options) {
  if (options.entry.empty()) {
    if (entries.size() > 1) {
      note(options.on_message, {.file = source.name},
           fmt::format("using {}, the first of {} entries", quoted_excerpt(entries[0].name), entries.size()),
           "pick another with --entry NAME; 'frond list FILE' names them");
    }
    return entries[0];
  }
  const std::string wanted = lower(trim(options.entry));
  std::vector<std::string> names;
  for (const FractintEntry& entry : entries) {
    if (lower(entry.name) == wanted) return entry;
    names.push_back(entry.name);
  }
  fail_at({.file = source.name}, "there is no entry " + quoted_excerpt(options.entry),
          did_you_mean(options.entry, names, "'frond list FILE' names the entries"));
}

Listing load_any(const Source& source, const LoadOptions& options) {
  const std::string dialect = lower(options.dialect);
  const std::vector<std::string> dialects{"lsys", "text", "fractint", "cpfg", "inkscape"};
  if (!dialect.empty() && std::find(dialects.begin(), dialects.end(), dialect) == dialects.end()) {
    fail(Error::Kind::usage, "unknown dialect " + quoted_excerpt(options.dialect),
         did_you_mean(dialect, dialects, "use lsys, text, fractint, cpfg or inkscape"));
  }
  if (dialect.empty() || dialect == "fractint") {
    std::vector<FractintEntry> entries = dialect.empty() ? recognised_entries(source) : scan_fractint(source.text);
    if (entries.empty() && !dialect.empty()) entries.push_back(bare_fractint_entry(source.text));
    if (!entries.empty()) return load_fractint(source, chosen_entry(source, entries, options), options);
  }
  if (!options.entry.empty()) {
    fail_at({.file = source.name}, "only a Fractint file has entries to pick from", "leave out --entry");
  }
  const std::vector<Row> rows = statement_rows(source.text);
  if (dialect == "lsys" || (dialect.empty() && declares_lsys(source.text))) return load_lsys(source, rows, options);
  if (dialect == "inkscape") return load_inkscape(source, rows, options);
  if (dialect == "cpfg" || (dialect.empty() && looks_like_cpfg(rows))) return load_cpfg(source, options);
  return load_paste(source, rows, options);
}

}  // namespace
}  // namespace loaders

Listing translate(const Source& source, const LoadOptions& options) { return loaders::load_any(source, options); }

bool is_recognised_as_lsys(const std::string& text) {
  try {
    const Listing listing = translate({.text = text}, {});
    std::string translated;
    for (const Line& line : listing.lines) translated.append(line.text).push_back('\n');
    return translated == text;
  } catch (const Error&) {
    return false;
  }
}

Listing translate_flag(const Source& source, std::span<const Statement> statements, const LoadOptions& options) {
  using namespace loaders;
  const bool strict = lower(options.dialect) == "lsys";
  const std::string text = strict ? plain_signs(source.text) : source.text;
  std::vector<Row> rows = rows_of(text);
  for (Row& row : rows) row.number = 0;
  if (strict) return load_lsys(source, rows, options);
  Paste paste{source, options, rows};
  for (const Statement& statement : statements) {
    const std::string value(statement.value_text());
    if (statement.type == Statement::Type::rule) {
      paste.surroundings.push_back({.type = Clause::Type::rule, .name = value.substr(0, find_arrow(value).at)});
    } else if (!statement.name.empty()) {
      const Clause::Type type = statement.type == Statement::Type::let ? Clause::Type::let : Clause::Type::setting;
      paste.surroundings.push_back({.type = type, .name = statement.name, .value = value});
    }
  }
  survey(paste);
  read_paste(paste);
  return write_clauses(paste);
}

std::vector<Entry> list_entries(const Source& source) {
  std::vector<Entry> entries;
  for (const loaders::FractintEntry& entry : loaders::recognised_entries(source)) {
    entries.push_back({.name = entry.name, .description = printable(entry.comment)});
  }
  return entries;
}

}  // namespace frond::grammar
