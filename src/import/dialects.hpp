// The loaders, one a dialect.
#pragma once

#include <vector>

#include "frond/grammar.hpp"
#include "grammar/listing.hpp"
#include "import/fractint/file.hpp"
#include "import/rows.hpp"

namespace frond::grammar::loaders {

/// `.lsys` and nothing else. Only odd spaces and decimal commas are mended.
Listing load_lsys(const Source& source, const std::vector<Row>& rows, const LoadOptions& options);

/// `.lsys`, and the looser ways in which books, web pages and other programs write the same.
Listing load_paste(const Source& source, const std::vector<Row>& rows, const LoadOptions& options);

/// The fields of Inkscape's L-system dialog, as pasted text.
Listing load_inkscape(const Source& source, const std::vector<Row>& rows, const LoadOptions& options);

bool looks_like_cpfg(const std::vector<Row>& rows);
Listing load_cpfg(const Source& source, const LoadOptions& options);

Listing load_fractint(const Source& source, const FractintEntry& entry, const LoadOptions& options);

}  // namespace frond::grammar::loaders
