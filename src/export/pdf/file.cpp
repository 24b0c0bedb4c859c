#include "export/pdf/file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/length.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "export/text.hpp"
#include "io/deflate.hpp"

namespace frond::exporting {
namespace {

/// Acrobat takes pages up to so many units, so a larger page gets a larger unit, which needs PDF 1.6.
constexpr double longest_page_units = 14'400;
/// It keeps lines under the 255 bytes that the standard advises.
constexpr std::size_t references_a_line = 16;

}  // namespace

std::string pdf_text_string(const std::string& text) {
  const auto plain = [](char c) { return c >= ' ' && c <= '~' && c != '(' && c != ')' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), plain)) return "(" + text + ")";
  std::string hex = "<FEFF";
  for (const std::uint32_t code : code_points(text)) {
    // A character past U+FFFF takes a surrogate pair.
    const std::uint32_t beyond = code - 0x10000;
    hex += code < 0x10000 ? fmt::format("{:04X}", code)
                          : fmt::format("{:04X}{:04X}", 0xD800 + (beyond >> 10U), 0xDC00 + (beyond & 0x3FFU));
  }
  return hex + ">";
}

PdfFile::PdfFile(io::Output& out, Page page)
    : out_(out),
      page_(std::move(page)),
      user_unit_(std::ceil(std::max(page_.width, page_.height) / px_per_pt / longest_page_units)) {
  write(fmt::format("%PDF-1.{}\n%\xE2\xE3\xCF\xD3\n", user_unit_ > 1 ? 6 : 4));
  if (user_unit_ > 1) add_content(fmt::format("{0} 0 0 {0} 0 0 cm\n", number(1 / user_unit_, 12)), false);
}

std::size_t PdfFile::add_stream(std::string_view entries, std::string_view packed) {
  start_object(fmt::format("<< {}/Length {} /Filter /FlateDecode >>\nstream", entries, packed.size()));
  write(packed);
  write("\nendstream\nendobj\n");
  return offsets_.size();
}

void PdfFile::add_deflated(std::string_view packed) {
  const std::size_t id = add_stream("", packed);
  contents_ += fmt::format("{}{} 0 R", contents_.empty() ? "" : id % references_a_line == 0 ? "\n" : " ", id);
}

std::size_t PdfFile::add_form(std::string_view entries, std::string_view content, bool fast) {
  Buffer<char> packed;
  io::append_deflated(content, fast, packed);
  const std::size_t id = add_stream(fmt::format("/Subtype /Form {} ", entries), view(packed));
  forms_ += fmt::format("/F{0} {0} 0 R\n", id);
  return id;
}

void PdfFile::add_content(std::string_view content, bool fast) {
  Buffer<char> packed;
  io::append_deflated(content, fast, packed);
  add_deflated(view(packed));
}

void PdfFile::finish(std::string_view resources) {
  const std::size_t page_id = offsets_.size() + 1;
  const std::string forms = forms_.empty() ? "" : "/XObject << " + forms_ + ">> ";
  const auto side = [&](double px) { return number(px / px_per_pt / user_unit_, 3); };
  const auto write_object = [&](const std::string& dictionary) { start_object(dictionary + "\nendobj"); };
  write_object(fmt::format(
      "<< /Type /Page /Parent {} 0 R /MediaBox [0 0 {} {}]{} /Resources << {}{}>> /Contents [{}] >>", page_id + 1,
      side(page_.width), side(page_.height), user_unit_ > 1 ? " /UserUnit " + number(user_unit_, 0) : "",
      graphics_states() + forms, resources, contents_));
  write_object(fmt::format("<< /Type /Pages /Kids [{} 0 R] /Count 1 >>", page_id));
  write_object(fmt::format("<< /Type /Catalog /Pages {} 0 R >>", page_id + 1));
  write_object(fmt::format("<< /Title {}{} /Producer (frond) >>", pdf_text_string(page_.title),
                           page_.description.empty() ? "" : " /Subject " + pdf_text_string(page_.description)));
  std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", offsets_.size() + 1);
  for (const std::uint64_t offset : offsets_) table += fmt::format("{:010} 00000 n \n", offset);
  write(table + fmt::format("trailer\n<< /Size {} /Root {} 0 R /Info {} 0 R >>\nstartxref\n{}\n%%EOF\n",
                            offsets_.size() + 1, page_id + 2, page_id + 3, written_));
}

std::string PdfFile::graphics_states() {
  alphas.set(255);
  if (alphas.count() == 1) return "";
  std::string states = "/ExtGState << ";
  for (std::size_t alpha = 0; alpha < alphas.size(); ++alpha) {
    if (alphas[alpha])
      states += fmt::format("/A{0} << /CA {1} /ca {1} >> ", alpha, number(static_cast<double>(alpha) / 255, 3));
  }
  return states + ">> ";
}

void PdfFile::write(std::string_view bytes) {
  out_.write(bytes);
  written_ += bytes.size();
}

void PdfFile::start_object(const std::string& body) {
  offsets_.push_back(written_);
  write(fmt::format("{} 0 obj\n{}\n", offsets_.size(), body));
}

}  // namespace frond::exporting
