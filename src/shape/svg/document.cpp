#include "shape/svg/document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::shapes::svg {

std::string_view tag_of(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.starts_with("svg:") ? name.substr(4) : name;
}

std::string_view href_of(pugi::xml_node node) {
  return node.attribute("href").as_string(node.attribute("xlink:href").value());
}

bool changes_over_time(pugi::xml_node node) {
  const std::string_view tag = tag_of(node);
  return tag.starts_with("animate") || tag == "set" || tag == "script";
}

std::string quoted_start(std::string_view text) {
  constexpr int most_characters = 32;
  return quoted_excerpt(text, most_characters);
}

Document::Document(std::string_view text, const std::string& file, const MessageHandler& on_message)
    : text_(text), file_(file), on_message_(on_message) {
  const pugi::xml_parse_result result = xml_.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_doctype | pugi::parse_pi, pugi::encoding_utf8);
  if (!result) {
    fail_at(place_at(result.offset), "the stamp is not well-formed XML: " + lower(result.description()),
            "save it as plain, uncompressed SVG");
  }
  if (tag_of(root()) != "svg") fail(root(), "the stamp is not SVG: it starts with " + quoted_start(root().name()));
  for (const pugi::xml_node node : xml_.children()) {
    if (node.type() == pugi::node_doctype) index_entities(node.value());
    if (node.type() == pugi::node_pi && tag_of(node) == "xml-stylesheet")
      warn(node, "a stamp cannot link to a style sheet", "copy its rules into a <style> element");
  }
  index_elements();
}

void Document::index_elements() {
  // Without recursion, as the depth has not been checked yet.
  for (pugi::xml_node node = root(); node;) {
    if (const pugi::xml_attribute id = node.attribute("id")) by_id_.emplace(id.value(), node);
    if (tag_of(node) == "style") style_elements_.push_back(node);
    if (changes_over_time(node)) warn(node, fmt::format("a stamp cannot hold <{}>, so it is left out", tag_of(node)));
    if (node.first_child()) {
      node = node.first_child();
      continue;
    }
    while (node && !node.next_sibling()) node = node.parent();
    node = node.next_sibling();
  }
}

void Document::index_entities(std::string_view doctype) {
  constexpr std::string_view keyword = "!ENTITY";
  for (const std::string_view declaration : split(doctype, '<')) {
    const std::vector<std::string_view> parts = split(declaration, '"');
    if (parts.size() != 3 || !parts[0].starts_with(keyword)) continue;
    entities_.emplace(trim(parts[0].substr(keyword.size())), parts[1]);
  }
}

pugi::xml_node Document::find(std::string_view reference) const {
  const auto found = reference.starts_with('#') ? by_id_.find(reference.substr(1)) : by_id_.end();
  return found == by_id_.end() ? pugi::xml_node() : found->second;
}

std::string_view Document::expand_entity(std::string_view text) const {
  if (!text.starts_with('&') || !text.ends_with(';')) return text;
  const auto found = entities_.find(text.substr(1, text.size() - 2));
  return found == entities_.end() ? text : found->second;
}

Place Document::place_at(std::ptrdiff_t offset) const {
  const std::string_view before = text_.substr(0, static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0)));
  const std::size_t start = before.rfind('\n') + 1;
  const std::string_view from_start = text_.substr(start);
  return {file_, static_cast<int>(std::count(before.begin(), before.end(), '\n')) + 1,
          count_characters(before.substr(start)) + 1, std::string(from_start.substr(0, from_start.find('\n')))};
}

void Document::warn(pugi::xml_node node, const std::string& text, const std::string& fix) {
  constexpr std::size_t most = 20;
  if (warned_.size() > most || !warned_.emplace(node, text).second) return;
  if (warned_.size() > most) {
    frond::warn(on_message_, {file_, 0, 0, {}}, fmt::format("only the first {} warnings about it are shown", most));
  } else {
    frond::warn(on_message_, place_at(node.offset_debug() - 1), text, fix);
  }
}

void Document::fail(pugi::xml_node node, const std::string& text, const std::string& fix) const {
  fail_at(place_at(node.offset_debug() - 1), text, fix);
}

}  // namespace frond::shapes::svg
