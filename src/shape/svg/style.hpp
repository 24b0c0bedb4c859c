// The cascade: which value each property has on an element.
#pragma once

#include <list>
#include <map>
#include <string>
#include <string_view>
#include <tuple>

#include "shape/svg/document.hpp"

namespace frond::shapes::svg {

/// Values by property name. They point into the Document and the StyleSheet.
using Properties = std::map<std::string_view, std::string_view>;

/// The value in lower case, or nothing.
std::string keyword_of(const Properties& properties, std::string_view name);

/// Warns that a value is not understood.
void warn_unread(Document& document, pugi::xml_node node, std::string_view name, std::string_view value);

/// Warns that a property is not honoured, unless its value asks for nothing.
void warn_ignored(Document& document, pugi::xml_node node, std::string_view name, std::string_view value);

/// The rules of a document's <style> elements whose selectors are `*`, `tag`, `.class`, `tag.class` or `#id`.
class StyleSheet {
 public:
  /// Warns of other selectors, of other style sheets, and of properties in rules that are not listed.
  explicit StyleSheet(Document& document);

  /// What `node` itself is given by attributes, rules and `style=`. Harmless properties are left out, and so are those
  /// that only ask for what the element has anyway, such as `fill: inherit`.
  Properties properties_of(pugi::xml_node node) const;

 private:
  /// From weakest to strongest.
  enum class Origin { attribute, universal, tag, class_name, tag_and_class, id, style };

  struct Declared {
    std::string_view value;
    bool important = false;
    Origin origin = Origin::attribute;
    std::size_t order = 0;

    auto rank() const { return std::tuple(important, origin, order); }
  };
  using Declarations = std::map<std::string_view, Declared>;

  /// Keeps the stronger of two declarations of one property, or the later of equals.
  static void declare(Declarations& all, std::string_view name, const Declared& declared);
  static Declarations read_block(std::string_view block);
  void add_rules(pugi::xml_node element, std::string_view css);
  void add_rule(pugi::xml_node element, std::string_view selectors, std::string_view block);
  std::string_view style_of(pugi::xml_node node) const;

  Document& document_;
  std::list<std::string> sources_;                          ///< Without comments. A list, so that views into it last.
  mutable std::map<std::string_view, std::string> styles_;  ///< Each `style=` that has comments, without them.
  std::map<std::string_view, Declarations> by_selector_;
  std::size_t rules_ = 0;
};

}  // namespace frond::shapes::svg
