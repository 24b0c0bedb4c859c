#include "grammar/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/text.hpp"

namespace frond::grammar {

std::size_t name_size(std::string_view text) {
  std::size_t size = 0;
  // Greek and other two-byte letters may be names. Dashes, minus signs and the like take three bytes.
  while (size < text.size()) {
    const auto c = static_cast<unsigned char>(text[size]);
    const bool wide_letter = c >= 0xC3 && c < 0xE0 && size + 1 < text.size();
    if (!wide_letter && !is_letter(text[size]) && c != '_' && (size == 0 || !is_digit(text[size]))) break;
    size += wide_letter ? 2 : 1;
  }
  return size;
}

Scanner::Scanner(const std::vector<Statement>& statements, std::size_t index)
    : statement_(&statements[index]),
      index_(static_cast<std::uint32_t>(index)),
      at_(statement_->value),
      end_(statement_->text.size()) {
  assert(at_ <= end_);
}

Scanner Scanner::take(std::size_t size) {
  size = std::min(size, rest().size());
  Scanner part = *this;
  at_ += size;
  part.end_ = at_;
  return part;
}

std::string_view Scanner::rest() {
  const std::string_view text = statement_->text;
  while (at_ < end_ && is_space(text[at_])) ++at_;
  while (at_ < end_ && is_space(text[end_ - 1])) --end_;
  return text.substr(at_, end_ - at_);
}

bool Scanner::accept(std::string_view token) {
  if (!rest().starts_with(token)) return false;
  at_ += token.size();
  return true;
}

void Scanner::expect(std::string_view token, const std::string& fix) {
  if (!accept(token)) fail_expecting(fmt::format("'{}'", token), fix);
}

void Scanner::expect_end(const std::string& fix) {
  if (!done()) fail_expecting("nothing more", fix);
}

std::string_view Scanner::name() {
  const std::string_view text = rest();
  const std::size_t size = name_size(text);
  at_ += size;
  return text.substr(0, size);
}

Site Scanner::site() {
  rest();
  return {index_, static_cast<std::uint32_t>(at_)};
}

void Scanner::fail_from(Site site, std::string text, std::string fix) const {
  throw Error(statement_->from_flag ? Error::Kind::usage : Error::Kind::input,
              {Message::Level::error, statement_->place_at(site.offset), std::move(text), std::move(fix)});
}

void Scanner::fail_expecting(std::string_view wanted, const std::string& fix) {
  if (rest().starts_with("//")) fail("// does not start a comment in the middle of a line", "use ' # ' instead");
  if (done()) fail(fmt::format("expected {} here", wanted), fix);
  fail(fmt::format("expected {}, found '{}'", wanted, first_character(rest())), fix);
}

}  // namespace frond::grammar
