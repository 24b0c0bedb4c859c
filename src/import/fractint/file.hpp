// Finding the entries of a Fractint file, without judging them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frond::importing {

/// One statement. The views point into the file's text.
struct FractintLine {
  int number = 0;
  std::string_view raw;   ///< The whole line.
  std::string_view code;  ///< The part of it that is the statement.
};

struct FractintEntry {
  std::string name;     ///< Unique in its file whatever the case: a second "Koch" is "Koch~2".
  std::string comment;  ///< Its first comment.
  FractintLine head;
  std::vector<FractintLine> lines;
  bool closed = false;
};

/// The named blocks of `text`, in order.
std::vector<FractintEntry> scan_fractint(std::string_view text);

/// The whole of `text` as one entry, for statements that were copied without their braces.
FractintEntry bare_fractint_entry(std::string_view text);

/// The first word of a statement, which a space or `=` ends, in lower case.
std::string fractint_keyword(std::string_view code);

/// Whether an entry has an `Angle` or an `Axiom` as Fractint writes them.
bool has_fractint_keyword(const FractintEntry& entry);

}  // namespace frond::importing
