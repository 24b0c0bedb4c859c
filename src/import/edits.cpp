#include "import/edits.hpp"

#include <algorithm>
#include <cassert>
#include <string_view>

#include "base/text.hpp"
#include "grammar/comments.hpp"
#include "grammar/line.hpp"
#include "import/scan.hpp"

namespace frond::importing {
namespace {

/// Each guess costs a parse of the whole text, and few texts set one name more often than this.
constexpr std::size_t most_replacements = 4;

/// A line that gives a setting or a `let` its value.
struct Definition {
  std::string name;
  std::string_view value;  ///< Points into the text. It holds no comment, and no range of a `let`.
};

/// As `classify_line`, but a paste may also write a setting as "angle = 20".
grammar::LineForm classify_pasted_line(std::string code) {
  grammar::LineForm form = grammar::classify_line(code);
  const std::size_t equals = code.find('=');
  if (form.type != grammar::Statement::Type::blank || equals == npos) return form;
  code[equals] = ':';
  return grammar::classify_line(code);
}

/// The value that starts at `start`, up to the first comment after it.
std::string_view value_at(std::string_view line, std::size_t start, const grammar::Comments& comments) {
  assert(start <= comments.code_end);
  std::size_t end = comments.code_end;
  for (const grammar::Comments::Block& block : comments.blocks) {
    if (block.begin >= start) end = std::min(end, block.begin);
  }
  return line.substr(start, end - start);
}

std::string_view without_last_spaces(std::string_view text) {
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view before_range(std::string_view value) {
  for (std::size_t at = 1; (at = value.find("in", at)) != npos; ++at) {
    if (is_space(value[at - 1]) && !is_letter(at + 2 < value.size() ? value[at + 2] : 'x')) return value.substr(0, at);
  }
  return value;
}

std::vector<Definition> definitions_in(std::string_view text, grammar::Statement::Type type) {
  std::vector<Definition> definitions;
  bool in_block = false;
  each_line(text, [&](int /*number*/, std::string_view line) {
    const grammar::Comments comments = grammar::find_comments(line, in_block);
    in_block = comments.ends_in_block;
    const grammar::LineForm form = classify_pasted_line(grammar::blank_comments(line, comments));
    if (form.type != type) return;
    std::string_view value = value_at(line, form.value, comments);
    if (type == grammar::Statement::Type::let) value = before_range(value);
    // In a paste the line may go on with another statement, or with a remark.
    const std::string_view first = before_slashed_remark(value.substr(0, value.find(';')));
    if (first.size() < value.size() && !first.empty()) definitions.push_back({form.name, without_last_spaces(first)});
    definitions.push_back({form.name, without_last_spaces(value)});
  });
  return definitions;
}

std::size_t offset_of(const Definition& definition, const std::string& text) {
  return static_cast<std::size_t>(definition.value.data() - text.data());
}

/// A copy of `text` for each definition of `name`, with `value` in that one.
std::vector<std::string> with_value_replaced(const std::string& text, const std::vector<Definition>& definitions,
                                             const std::string& name, const std::string& value) {
  std::vector<std::string> texts;
  for (const Definition& definition : definitions) {
    if (definition.name != name || texts.size() == most_replacements) continue;
    texts.push_back(std::string(text).replace(offset_of(definition, text), definition.value.size(), value));
  }
  return texts;
}

}  // namespace

std::vector<std::string> texts_with_setting(const std::string& text, const std::string& name,
                                            const std::string& value) {
  const std::vector<Definition> settings = definitions_in(text, grammar::Statement::Type::setting);
  std::vector<std::string> texts = with_value_replaced(text, settings, name, value);
  if (settings.empty()) return texts;
  // The last guess is a new line below the other settings.
  const std::size_t line_end = std::min(text.find_first_of("\r\n", offset_of(settings.back(), text)), text.size());
  const std::string line_break = text.find("\r\n") != npos ? "\r\n" : "\n";
  texts.push_back(std::string(text).insert(line_end, line_break + name + ": " + value));
  return texts;
}

std::vector<std::string> texts_with_parameter(const std::string& text, const std::string& name,
                                              const std::string& value) {
  return with_value_replaced(text, definitions_in(text, grammar::Statement::Type::let), name, value);
}

}  // namespace frond::importing
