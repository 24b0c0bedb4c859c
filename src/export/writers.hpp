// The writers that take a stream of paths. Each writes to `out`, which must outlast it.
#pragma once

#include <memory>
#include <string>

#include "frond/error.hpp"
#include "io/output.hpp"
#include "layout/drawing.hpp"

namespace frond::exporting {

std::unique_ptr<layout::Receiver> pdf_writer(io::Output& out);

/// The operators of a content stream, in points from the lower left, between q and Q. They need no resources, so
/// colours lose their alpha, with a warning.
std::unique_ptr<layout::Receiver> pdf_path_writer(io::Output& out, MessageHandler on_message);

std::unique_ptr<layout::Receiver> json_writer(io::Output& out);

/// At most `columns` by `rows` characters.
std::unique_ptr<layout::Receiver> braille_writer(io::Output& out, int columns, int rows);

inline void append(Buffer<char>& text, std::string_view more) { text.append(more); }
inline std::string_view view(const Buffer<char>& text) { return {text.data(), text.size()}; }

}  // namespace frond::exporting
