// The encoding is told by the byte order mark (BOM). Without one, zero bytes on one side mean UTF-16, and then a vote
// decides between UTF-8 and Windows-1252. It takes a few passes over the bytes. Text in any other code page is read as
// Windows-1252, which keeps its ASCII.
#include "io/decode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::io {
namespace {

using namespace std::string_view_literals;

constexpr char32_t unknown_character = 0xFFFD;
constexpr char dos_end_of_file = '\x1A';

[[noreturn]] void not_text(const std::string& file, std::string_view what) {
  fail_at({.file = file}, fmt::format("this is {}, not text", what), "save it as plain text, in UTF-8 if you can");
}

/// Files that get passed for text by mistake. Some would pass the test for NUL bytes.
void refuse_known_formats(std::string_view bytes, const std::string& file) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> formats{{
      {"\x89PNG", "a PNG picture"},
      {"\xFF\xD8\xFF", "a JPEG picture"},
      {"GIF87a", "a GIF picture"},
      {"GIF89a", "a GIF picture"},
      {"%PDF-", "a PDF file"},
      {"PK\x03\x04", "a ZIP archive or an office document"},
      {"\xD0\xCF\x11\xE0", "an office document"},
      {"\x1F\x8B", "a gzip file"},
      {"{\\rtf", "a rich text document"},
  }};
  for (const auto& [magic, what] : formats) {
    if (bytes.starts_with(magic)) not_text(file, what);
  }
}

enum class ByteOrder { none, little, big };

/// Without a BOM, UTF-16 shows in the zero halves of its ASCII characters, which all fall on one side.
ByteOrder guess_utf16(std::string_view bytes) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0';
  // Over half of the characters are ASCII, and the other side has few zeros, unlike in binary data.
  const auto holds_high_bytes = [&](std::size_t side) {
    return zeros[side] * 4 > bytes.size() && zeros[1 - side] * 8 < zeros[side];
  };
  if (holds_high_bytes(1)) return ByteOrder::little;
  if (holds_high_bytes(0)) return ByteOrder::big;
  return ByteOrder::none;
}

/// UTF-16 writes a character from U+10000 on as a high and a low surrogate, which carry ten bits each.
bool is_high_surrogate(char32_t code) { return code >= 0xD800 && code < 0xDC00; }
bool is_low_surrogate(char32_t code) { return code >= 0xDC00 && code < 0xE000; }

/// An odd last byte is dropped: it is the line end that a tool for 8-bit text appended.
std::string from_utf16(std::string_view bytes, ByteOrder order) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return order == ByteOrder::little ? second << 8U | first : first << 8U | second;
  };
  std::string out;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (is_high_surrogate(code) && at + 3 < bytes.size() && is_low_surrogate(unit(at + 2))) {
      at += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(at) & 0x3FFU));
    }
    append_utf8(out, is_high_surrogate(code) || is_low_surrogate(code) ? unknown_character : code);
  }
  return out;
}

/// The five bytes that Windows-1252 leaves undefined are read as CP437, the other code page of old grammar files.
char32_t from_windows_1252(char byte) {
  constexpr std::u16string_view from_0x80 = u"€ü‚ƒ„…†‡ˆ‰Š‹ŒìŽÅÉ‘’“”•–—˜™š›œ¥žŸ";
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code;
}

/// The length of the well-formed UTF-8 character that `bytes` starts with, or 0.
std::size_t utf8_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return 1;
  const std::string_view character = bytes.substr(0, lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2);
  const std::u32string codes = code_points(character);
  return codes.size() == 1 && (codes[0] != unknown_character || character == "\uFFFD") ? character.size() : 0;
}

/// Windows-1252 text forms UTF-8 sequences only by rare accident, so the majority decides. Stray bytes in a UTF-8
/// file, such as a pasted comment, are still read as Windows-1252.
std::string from_bytes(std::string_view bytes, bool marked_utf8) {
  std::size_t sequences = 0;
  std::size_t strays = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t length = utf8_length(bytes.substr(at));
    sequences += length > 1;
    strays += length == 0;
    at += std::max<std::size_t>(length, 1);
  }
  if (strays == 0) return std::string(bytes);
  const bool utf8 = marked_utf8 || sequences > strays;
  std::string out;
  while (!bytes.empty()) {
    const std::size_t length = utf8 ? utf8_length(bytes) : 0;
    if (length > 0) {
      out += bytes.substr(0, length);
    } else {
      append_utf8(out, from_windows_1252(bytes[0]));
    }
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out;
}

/// DOS ended a text with Ctrl-Z, and what follows is padding or rubbish. If text follows, nothing is dropped.
std::string_view without_dos_padding(std::string_view bytes) {
  const std::size_t end = bytes.find(dos_end_of_file);
  if (end == std::string_view::npos) return bytes;
  const bool padding = bytes.find_first_not_of("\x1A \t\r\n", end) == std::string_view::npos;
  return padding || bytes.find('\0', end) != std::string_view::npos ? bytes.substr(0, end) : bytes;
}

std::string to_utf8(std::string_view bytes, const std::string& file) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    fail_at({.file = file}, "this file is in UTF-32, which frond does not read", "save it in UTF-8");
  }
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(bytes.substr(2), ByteOrder::little);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(bytes.substr(2), ByteOrder::big);
  if (const ByteOrder order = guess_utf16(bytes); order != ByteOrder::none) return from_utf16(bytes, order);
  const bool marked = bytes.starts_with("\uFEFF");
  return from_bytes(without_dos_padding(bytes.substr(marked ? 3 : 0)), marked);
}

/// Text that was saved from a terminal may hold its colour codes, whose `[` would open a branch.
std::string without_terminal_colors(std::string_view text) {
  std::string out;
  for (std::size_t at = 0; (at = text.find("\x1B[")) != std::string_view::npos;) {
    const std::size_t end = text.find_first_not_of("0123456789;", at + 2);
    const bool color = end != std::string_view::npos && text[end] == 'm';
    out += text.substr(0, color ? at : at + 2);
    text.remove_prefix(color ? end + 1 : at + 2);
  }
  return out.append(text);
}

/// CR LF, CR, and Unicode's own three line ends. CR CR LF is a CR LF file that was converted once more.
std::string with_plain_line_ends(std::string_view text) {
  constexpr std::array ends{"\r\r\n"sv, "\r\n"sv, "\r"sv, "\xC2\x85"sv, "\u2028"sv, "\u2029"sv};
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    std::size_t length = 0;
    if (text[0] == '\r' || text[0] == '\xC2' || text[0] == '\xE2') {
      const auto* end = std::find_if(ends.begin(), ends.end(), [&](auto one) { return text.starts_with(one); });
      if (end != ends.end()) length = end->size();
    }
    out += length > 0 ? '\n' : text[0];
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out;
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& file) {
  refuse_known_formats(bytes, file);
  const std::string text = to_utf8(bytes, file);
  const std::string_view before_nul = std::string_view(text).substr(0, text.find('\0'));
  if (before_nul.size() < text.size()) {
    const int line = 1 + static_cast<int>(std::count(before_nul.begin(), before_nul.end(), '\n'));
    fail_at({.file = file, .line = line}, "there is a NUL byte here, so this is binary data or a damaged text",
            "save it as plain text, in UTF-8 if you can");
  }
  return with_plain_line_ends(without_terminal_colors(text));
}

}  // namespace frond::io
