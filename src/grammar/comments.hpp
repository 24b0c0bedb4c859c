// Finding the comments of a line of `.lsys`. The parser, the loaders and the editing of a text all ask here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frond::grammar {

struct Comments {
  /// The bytes of a `/* */` that lie on this line, with its marks.
  struct Block {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  std::vector<Block> blocks;   ///< In order, and all before `code_end`.
  std::size_t code_end = 0;    ///< Where a `#` or `//` comment starts, or else the line's size.
  bool ends_in_block = false;  ///< The last block goes on in the next line.
  std::string text;            ///< What they all say, without their marks.
};

/// `starts_in_block` is the `ends_in_block` of the line above. `continued` is the first line of the statement that
/// this line continues, if it does: a title or a stamp may have its quoted text on a line of its own.
Comments find_comments(std::string_view line, bool starts_in_block, std::string_view continued = {});

/// The line up to `code_end`, with spaces in place of its blocks, so that every byte keeps its offset.
std::string blank_comments(std::string_view line, const Comments& comments);

/// The end of the quoted string that opens at `at`, or npos. With `escapes`, a backslash guards the byte after it.
std::size_t quote_end(std::string_view text, std::size_t at, bool escapes);

}  // namespace frond::grammar
