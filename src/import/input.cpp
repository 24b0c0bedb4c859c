#include "import/input.hpp"

namespace frond::importing {

const std::vector<Row>& Input::rows() {
  if (rows_) return *rows_;
  std::vector<Row>& rows = rows_.emplace(rows_of(source_.text));
  for (Row& row : rows) {
    if (row.code != lsys_declaration) continue;
    row.code.clear();
    row.removed = true;
  }
  return rows;
}

}  // namespace frond::importing
