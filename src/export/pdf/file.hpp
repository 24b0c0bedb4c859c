// The objects of a PDF file of one page (ISO 32000-1, chapter 7), written as they come.
#pragma once

#include <bitset>
#include <string>
#include <vector>

#include "frond/sink.hpp"
#include "io/output.hpp"

namespace frond::exporting {

/// In parentheses when it is plain ASCII, and otherwise as UTF-16 in hexadecimal.
std::string pdf_text_string(const std::string& text);

class PdfFile {
 public:
  /// Writes the header. Content is then in points from the page's lower left, however large the page.
  PdfFile(io::Output& out, Page page);

  /// Adds one zlib stream to the page's content.
  void add_deflated(std::string_view packed);
  void add_content(std::string_view content, bool fast);

  /// Adds a form with these entries in its dictionary, and gives its number N. The page paints it by "/FN Do".
  std::size_t add_form(std::string_view entries, std::string_view content, bool fast);

  /// `resources` are entries for the page's dictionary of them, beside the graphics states and the forms.
  void finish(std::string_view resources = {});

  /// Which graphics states the content names.
  std::bitset<256> alphas;

 private:
  std::size_t add_stream(std::string_view entries, std::string_view packed);
  std::string graphics_states();
  void write(std::string_view bytes);
  void start_object(const std::string& body);

  io::Output& out_;
  Page page_;
  double user_unit_;
  std::uint64_t written_ = 0;
  std::vector<std::uint64_t> offsets_;  ///< Of each object, from number 1.
  std::string contents_;                ///< References to the streams of the page.
  std::string forms_;                   ///< Their names and references.
};

}  // namespace frond::exporting
