// A parsed SVG file, and messages about places in it.
#pragma once

#include <map>
#include <pugixml.hpp>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "frond/error.hpp"

namespace frond::shapes::svg {

/// An element's name without an "svg:" prefix.
std::string_view tag_of(pugi::xml_node node);

/// Its `href` or `xlink:href`.
std::string_view href_of(pugi::xml_node node);

/// Whether it is an animation or a script. These act from anywhere in the file, so the Document warns of them.
bool changes_over_time(pugi::xml_node node);

class Document {
 public:
  /// Throws unless `text` is XML with an <svg> at its root. The arguments must outlive the document.
  Document(std::string_view text, const std::string& file, const MessageHandler& on_message);

  pugi::xml_node root() const { return xml_.document_element(); }
  const std::vector<pugi::xml_node>& style_elements() const { return style_elements_; }

  /// The element that "#id" names, or a null node.
  pugi::xml_node find(std::string_view reference) const;

  /// The value of the DOCTYPE's entity if `text` is "&name;", as Illustrator can write styles. Otherwise `text`.
  std::string_view expand_entity(std::string_view text) const;

  /// Warns once for each element and text, however often the element is used, and falls silent after a screenful.
  void warn(pugi::xml_node node, const std::string& text, const std::string& fix = {});
  [[noreturn]] void fail(pugi::xml_node node, const std::string& text, const std::string& fix = {}) const;

 private:
  void index_elements();
  void index_entities(std::string_view doctype);
  Place place_at(std::ptrdiff_t offset) const;

  std::string_view text_;
  const std::string& file_;
  const MessageHandler& on_message_;
  pugi::xml_document xml_;
  std::map<std::string_view, pugi::xml_node> by_id_;
  std::map<std::string_view, std::string_view> entities_;
  std::vector<pugi::xml_node> style_elements_;
  std::set<std::pair<pugi::xml_node, std::string>> warned_;
};

/// The start of `text` in quotes, for a message.
std::string quoted_start(std::string_view text);

}  // namespace frond::shapes::svg
