// palette: [NAME=]COLOR [,] [NAME=]COLOR ...
#include "grammar/color/palette.hpp"

#include <fmt/format.h>

#include <optional>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "grammar/line.hpp"

namespace frond::grammar {
namespace {

/// How long the colour is that `text` starts with: a word, or a function up to its closing parenthesis.
std::size_t color_size(std::string_view text) {
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (depth == 0 && (is_space(text[i]) || text[i] == ',')) return i;
    if (text[i] == '(') ++depth;
    if (text[i] == ')' && depth > 0 && --depth == 0) return i + 1;
  }
  return text.size();
}

std::string color_advice(std::string_view word, const Constants& numbers) {
  if (numbers.contains(word))
    return fmt::format("'{0}' stands for a number: write the colour itself, or pick it in a word with '({0})", word);
  if (word.find('=') != std::string_view::npos)
    return "only a palette names colours, as in 'palette: dark_leaf=teal'; a name has letters, digits and _";
  if (const std::string_view example = color_example(word); !example.empty())
    return fmt::format("write it as in {}", example);
  std::vector<std::string> names = color_names();
  names.emplace_back("currentColor");
  return did_you_mean(word, names, "use a CSS colour, such as teal, #2a9d8f or rgb(42, 157, 143)");
}

/// A scanner that stands at `part`, which points into the text of `in`.
Scanner scanner_at(Scanner in, std::string_view part) {
  in.skip(static_cast<std::size_t>(part.data() - in.rest().data()));
  return in;
}

}  // namespace

std::vector<PaletteEntry> split_palette(std::string_view value) {
  std::vector<PaletteEntry> entries;
  if (lower(trim(value)) == "none") return entries;
  for (std::size_t at = skip_spaces(value, 0); at < value.size();) {
    PaletteEntry& entry = entries.emplace_back();
    const std::size_t name = name_size(value.substr(at));
    if (const std::size_t next = skip_spaces(value, at + name); name > 0 && value.substr(next).starts_with('=')) {
      entry.name = value.substr(at, name);
      at = skip_spaces(value, next + 1);
    }
    entry.color = value.substr(at, color_size(value.substr(at)));
    at = skip_spaces(value, at + entry.color.size());
    if (value.substr(at).starts_with(',')) at = skip_spaces(value, at + 1);
  }
  return entries;
}

CssColor read_color(Scanner& in, const Constants& numbers) {
  const std::string_view rest = in.rest();
  const std::size_t size = color_size(rest);
  const std::string_view word = rest.substr(0, size);
  if (word.empty() || word.starts_with("//"))
    in.fail_expecting("a colour", "in a shell, quote a colour that starts with #");
  const std::optional<CssColor> color = parse_css_color(word);
  if (!color) in.fail(fmt::format("'{}' is not a colour", word), color_advice(word, numbers));
  in.skip(size);
  return *color;
}

std::vector<CssColor> read_palette(Scanner in) {
  std::vector<CssColor> colors;
  for (const PaletteEntry& entry : split_palette(in.rest())) {
    Scanner color = scanner_at(in, entry.color);
    colors.push_back(read_color(color, {}));
  }
  return colors;
}

Constants read_color_names(Scanner in) {
  Constants indices;
  const std::vector<PaletteEntry> entries = split_palette(in.rest());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const std::string_view name = entries[i].name;
    if (name.empty()) continue;
    if (name == "pi") scanner_at(in, name).fail("'pi' is a constant already", "give this colour another name");
    if (!indices.emplace(name, static_cast<double>(i)).second)
      scanner_at(in, name).fail(fmt::format("'{}' names a colour already", name), "give this one another name");
  }
  return indices;
}

std::string without_color_names(std::string_view value) {
  std::string out;
  const char* from = value.data();
  for (const PaletteEntry& entry : split_palette(value)) {
    if (entry.name.empty()) continue;
    out.append(from, entry.name.data());
    from = entry.color.data();
  }
  return out.append(from, value.data() + value.size());
}

}  // namespace frond::grammar
