// The CSS cascade for simple selectors: !important, then specificity, then order. Rules are indexed by selector, so an
// element costs a few look-ups for each of its classes, however many rules there are.
#include "shape/svg/style.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "shape/svg/properties.hpp"
#include "shape/svg/values.hpp"

namespace frond::shapes::svg {
namespace {

/// The declarations of a block. A semicolon in quotes or parentheses does not end one.
std::vector<std::string_view> split_declarations(std::string_view block) {
  std::vector<std::string_view> declarations;
  std::size_t start = 0;
  char closer = 0;
  for (std::size_t i = 0; i < block.size(); ++i) {
    const char c = block[i];
    if (closer != 0) {
      if (c == closer) closer = 0;
    } else if (c == '"' || c == '\'' || c == '(') {
      closer = c == '(' ? ')' : c;
    } else if (c == ';') {
      declarations.push_back(block.substr(start, i - start));
      start = i + 1;
    }
  }
  declarations.push_back(block.substr(start));
  return declarations;
}

/// Takes "!important" off the end of a value, and says whether it was there.
bool take_important(std::string_view& value) {
  const std::size_t mark = value.rfind('!');
  if (mark == std::string_view::npos || lower(trim(value.substr(mark + 1))) != "important") return false;
  value = trim(value.substr(0, mark));
  return true;
}

/// The value with the keywords that every property takes worked out. Empty when it then changes nothing.
std::string_view resolved_value(std::string_view name, std::string_view value) {
  const Property* property = find_property(name);
  const std::string_view initial = property == nullptr ? "" : property->initial;
  const std::string word = lower(value);
  if (word == "unset" || word == "revert" || word == "initial") {
    // These also cancel the attribute, which is read apart.
    if (name == "transform") return "none";
    return word == "initial" ? initial : "";
  }
  return word == "inherit" && !initial.empty() ? "" : value;
}

std::string without_css_comments(std::string_view css) {
  std::string out;
  for (std::size_t open = css.find("/*"); open != std::string_view::npos; open = css.find("/*")) {
    out += css.substr(0, open);
    const std::size_t close = css.find("*/", open + 2);
    css.remove_prefix(close == std::string_view::npos ? css.size() : close + 2);
  }
  return out.append(css);
}

bool is_simple_selector(std::string_view selector) {
  return !selector.empty() && selector.find_first_of(" \t\n>+~[:@|\\") == std::string_view::npos &&
         (selector == "*" || selector.find('*') == std::string_view::npos) &&
         selector.find('#', 1) == std::string_view::npos &&
         std::count(selector.begin(), selector.end(), '.') <= (selector.front() == '#' ? 0 : 1);
}

/// Where the block that opens at `open` closes, or the end.
std::size_t end_of_css_block(std::string_view css, std::size_t open) {
  std::size_t depth = 0;
  for (std::size_t i = open; i < css.size(); ++i) {
    if (css[i] == '{') ++depth;
    if (css[i] == '}' && --depth == 0) return i;
  }
  return css.size();
}

}  // namespace

std::string keyword_of(const Properties& properties, std::string_view name) {
  const auto found = properties.find(name);
  return found == properties.end() ? "" : lower(found->second);
}

void warn_unread(Document& document, pugi::xml_node node, std::string_view name, std::string_view value) {
  document.warn(node, fmt::format("the {} {} cannot be read", name, quoted_start(value)));
}

void warn_ignored(Document& document, pugi::xml_node node, std::string_view name, std::string_view value) {
  const std::string word = lower(value);
  if (word == "none" || word == "normal" || word == "auto" || word == "transparent") return;
  if (const Property* property = find_property(name)) {
    document.warn(node, fmt::format("a stamp cannot have a {}, so it is ignored", name),
                  std::string(property->way_around));
  } else {
    document.warn(node, fmt::format("a stamp cannot have the CSS property {}, so it is ignored", quoted_start(name)));
  }
}

StyleSheet::StyleSheet(Document& document) : document_(document) {
  for (const pugi::xml_node element : document.style_elements()) {
    const std::string media = lower(trim(element.attribute("media").value()));
    if (!media.empty() && media != "all" && media != "screen") {
      document.warn(element, "the style sheet for the media " + quoted_start(media) + " is ignored");
      continue;
    }
    std::string css;
    for (const pugi::xml_node piece : element.children()) css += piece.value();
    const std::string& source = sources_.emplace_back(without_css_comments(css));
    if (lower(source).find("@import") != std::string::npos)
      document.warn(element, "a stamp cannot @import a style sheet", "copy its rules into the file");
    add_rules(element, source);
  }
}

void StyleSheet::declare(Declarations& all, std::string_view name, const Declared& declared) {
  const auto [entry, added] = all.try_emplace(name, declared);
  if (!added && entry->second.rank() <= declared.rank()) entry->second = declared;
}

StyleSheet::Declarations StyleSheet::read_block(std::string_view block) {
  Declarations declarations;
  for (const std::string_view declaration : split_declarations(block)) {
    const std::size_t colon = declaration.find(':');
    if (colon == std::string_view::npos) continue;
    const std::string_view name = trim(declaration.substr(0, colon));
    const Property* property = find_property(name);
    std::string_view value = trim(declaration.substr(colon + 1));
    const bool important = take_important(value);
    if (value.empty() || (property == nullptr && is_harmless(name))) continue;
    declare(declarations, property == nullptr ? name : property->name, {value, important});
  }
  return declarations;
}

void StyleSheet::add_rules(pugi::xml_node element, std::string_view css) {
  for (std::size_t open = css.find('{'); open != std::string_view::npos; open = css.find('{')) {
    const std::size_t close = end_of_css_block(css, open);
    // A statement such as @import ends in a semicolon and has no block.
    const std::string_view selectors = trim(split(css.substr(0, open), ';').back());
    if (selectors != "@font-face") add_rule(element, selectors, css.substr(open + 1, close - open - 1));
    css.remove_prefix(std::min(close + 1, css.size()));
  }
}

void StyleSheet::add_rule(pugi::xml_node element, std::string_view selectors, std::string_view block) {
  Declarations declarations = read_block(block);
  // Only listed properties are kept, which bounds the work for each selector and element.
  std::erase_if(declarations, [&](const auto& entry) {
    if (find_property(entry.first) != nullptr) return false;
    if (!selectors.starts_with('@') && !(selectors == "svg" && is_page_layout(entry.first)))
      warn_ignored(document_, element, entry.first, entry.second.value);
    return true;
  });
  ++rules_;
  for (const std::string_view untrimmed : split(selectors, ',')) {
    const std::string_view selector = trim(untrimmed);
    if (!is_simple_selector(selector)) {
      document_.warn(element, "the style rule for " + quoted_start(selector) + " is ignored",
                     "select by one class, id or element name, or save with presentation attributes");
      continue;
    }
    for (const auto& [name, declared] : declarations)
      declare(by_selector_[selector], name,
              {.value = declared.value, .important = declared.important, .order = rules_});
  }
}

std::string_view StyleSheet::style_of(pugi::xml_node node) const {
  const std::string_view style = document_.expand_entity(node.attribute("style").value());
  if (style.find("/*") == std::string_view::npos) return style;
  return styles_.try_emplace(style, without_css_comments(style)).first->second;
}

Properties StyleSheet::properties_of(pugi::xml_node node) const {
  Declarations winners;
  for (const pugi::xml_attribute attribute : node.attributes()) {
    const Property* property = find_property(attribute.name());
    if (property != nullptr && property->attribute && property->name == attribute.name())
      declare(winners, property->name, {trim(attribute.value())});
  }
  const auto add = [&](const Declarations& declarations, Origin origin) {
    for (const auto& [name, given] : declarations)
      declare(winners, name, {given.value, given.important, origin, given.order});
  };
  const auto select = [&](const std::string& selector, Origin origin) {
    if (const auto rule = by_selector_.find(selector); rule != by_selector_.end()) add(rule->second, origin);
  };
  const std::string tag(tag_of(node));
  select("*", Origin::universal);
  select(tag, Origin::tag);
  for (const std::string_view name : words_of(node.attribute("class").value())) {
    const std::string selector = std::string(".").append(name);
    select(selector, Origin::class_name);
    select(tag + selector, Origin::tag_and_class);
  }
  select(std::string("#") + node.attribute("id").value(), Origin::id);
  add(read_block(style_of(node)), Origin::style);

  Properties properties;
  for (const auto& [name, declared] : winners) {
    if (const std::string_view value = resolved_value(name, declared.value); !value.empty()) properties[name] = value;
  }
  return properties;
}

}  // namespace frond::shapes::svg
