// A streaming scanner that knows only tags, attributes, comments and CDATA. It reads each byte once and keeps only the
// element that it looks for. It checks nothing, and a prefix that is bound once stays bound to the end of the file.
#include "import/svg/element_scan.hpp"

#include <algorithm>
#include <cassert>
#include <vector>

#include "base/text.hpp"

namespace frond::importing {
namespace {

class MarkupScanner {
 public:
  MarkupScanner(const io::NextBytes& next, std::string_view space, std::uint64_t most)
      : next_(next), space_(space), most_(most) {}

  std::string find(std::string_view name) {
    while (pass('<')) {
      if (pass_comment_or_cdata()) continue;
      const std::string tag = word();
      const std::size_t colon = tag.find(':');
      keeping_ = std::string_view(tag).substr(colon + 1) == name;
      kept_ = "<" + tag;
      const bool open = pass_attributes();
      const std::string binding = colon == std::string::npos ? "xmlns" : "xmlns:" + tag.substr(0, colon);
      if (keeping_ && std::find(bindings_.begin(), bindings_.end(), binding) != bindings_.end()) {
        if (open) pass_content();
        return std::move(kept_);
      }
      keeping_ = false;
    }
    return {};
  }

 private:
  /// These bound the memory. Real names and namespaces are far shorter, and real files bind one prefix.
  static constexpr std::size_t longest_word = 200;
  static constexpr std::size_t most_bindings = 64;

  bool more() {
    if (block_.empty() && !ended_) block_ = next_();
    ended_ = block_.empty() || (keeping_ && kept_.size() > most_);
    return !ended_;
  }

  void advance(std::size_t count) {
    assert(count <= block_.size());
    if (keeping_) kept_ += block_.substr(0, std::min<std::uint64_t>(count, most_ + 1 - kept_.size()));
    block_.remove_prefix(count);
  }

  bool take(char c) {
    const bool there = more() && block_[0] == c;
    if (there) advance(1);
    return there;
  }

  /// Moves past the next `c`, and puts the start of what lay before it in `passed`. False when the file ends first.
  bool pass(char c, std::string* passed = nullptr) {
    while (more()) {
      const std::size_t at = block_.find(c);
      if (passed != nullptr) *passed += block_.substr(0, std::min(at, longest_word - passed->size()));
      advance(std::min(at, block_.size()));
      if (take(c)) return true;
    }
    return false;
  }

  std::string word() {
    std::string text;
    while (more() && !is_space(block_[0]) && std::string_view("<>/=\"'").find(block_[0]) == std::string_view::npos) {
      if (text.size() < longest_word) text += block_[0];
      advance(1);
    }
    return text;
  }

  /// After a `<`: moves past a comment or a CDATA section, if one starts here.
  bool pass_comment_or_cdata() {
    if (!take('!')) return false;
    const char closer = take('-') ? '-' : take('[') ? ']' : '\0';
    while (closer != '\0' && pass(closer)) {
      bool doubled = false;
      while (take(closer)) doubled = true;
      if (doubled && take('>')) break;
    }
    return true;
  }

  /// Moves past the end of a tag, noting which prefixes it binds to the namespace. False for an empty element.
  bool pass_attributes() {
    std::string name;
    while (more() && block_[0] != '<') {
      if (std::string found = word(); !found.empty()) {
        name = std::move(found);
        continue;
      }
      const char c = block_[0];
      advance(1);
      if (c == '>') return true;
      if (c == '/' && take('>')) return false;
      if (c != '"' && c != '\'') continue;
      std::string value;
      pass(c, &value);
      if (value == space_ && bindings_.size() < most_bindings) bindings_.push_back(name);
    }
    return false;
  }

  void pass_content() {
    while (pass('<')) {
      if (pass_comment_or_cdata() || !take('/')) continue;
      pass('>');
      return;
    }
  }

  const io::NextBytes& next_;
  std::string_view space_;
  std::uint64_t most_;
  std::string_view block_;
  bool ended_ = false;
  bool keeping_ = false;
  std::string kept_;
  std::vector<std::string> bindings_;  ///< Attributes whose value is the namespace: "xmlns:frond".
};

}  // namespace

std::string find_element(const io::NextBytes& next, std::string_view space, std::string_view name, std::uint64_t most) {
  return MarkupScanner(next, space, most).find(name);
}

}  // namespace frond::importing
